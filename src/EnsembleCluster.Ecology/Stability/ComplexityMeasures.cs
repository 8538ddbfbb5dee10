namespace EnsembleCluster.Ecology.Stability;

/// <summary>
/// The statistics of a community matrix's off-diagonal entries from which theory predicts its stability.
/// </summary>
/// <param name="Connectance">C, the non-zero entries over S².</param>
/// <param name="Sigma">σ, the sample standard deviation of the non-zero entries.</param>
/// <param name="Rho">ρ, the correlation of c_ij with c_ji, zeros included.</param>
/// <param name="Mean">E, zeros included.</param>
/// <param name="Kurtosis">Of the non-zero entries, less the 3 of a normal distribution.</param>
public sealed record ComplexityMeasures(
    int Species, double Connectance, double Sigma, double Rho, double Mean, double Kurtosis)
{
    /// <summary>May's (1972) σ√(SC).</summary>
    public double Complexity => Sigma * Math.Sqrt(Species * Connectance);

    /// <summary>Tang, Pawar and Allesina's (2014) σ√(SC)(1 + ρ) - E.</summary>
    public double TangCriterion => (Complexity * (1 + Rho)) - Mean;

    public static ComplexityMeasures Of(CommunityMatrix matrix)
    {
        var species = matrix.Species;
        double links = 0, sum = 0, squares = 0, products = 0;
        for (var i = 1; i < species; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var (one, other) = (matrix[i, j], matrix[j, i]);
                links += (one != 0 ? 1 : 0) + (other != 0 ? 1 : 0);
                sum += one + other;
                squares += (one * one) + (other * other);
                products += 2 * one * other;
            }
        }

        var (second, fourth) = CentralSums(matrix, sum / links);
        var mean = sum / (species * (species - 1.0));
        return new(
            species,
            links / species / species,
            Math.Sqrt(second / (links - 1)),
            (products - (sum * mean)) / (squares - (sum * mean)),
            mean,
            (links * fourth / (second * second)) - 3);
    }

    private static (double Second, double Fourth) CentralSums(CommunityMatrix matrix, double centre)
    {
        double second = 0, fourth = 0;
        for (var i = 0; i < matrix.Species; i++)
        {
            for (var j = 0; j < matrix.Species; j++)
            {
                var square = i == j || matrix[i, j] == 0 ? 0 : (matrix[i, j] - centre) * (matrix[i, j] - centre);
                (second, fourth) = (second + square, fourth + (square * square));
            }
        }

        return (second, fourth);
    }
}
