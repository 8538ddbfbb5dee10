using EnsembleCluster.Ecology.Webs;
using MathNet.Numerics.LinearAlgebra;

namespace EnsembleCluster.Ecology.Masses;

/// <summary>
/// Coordinates y for the consumers' log-masses m, in which the links' log-ratios are simple: their sum of squares is
/// |y|² and their sum is <see cref="Uphill"/>·y. Here y = Rm, where R'R is the web's Laplacian over the consumers.
/// </summary>
internal sealed class RatioSpace
{
    private readonly int speciesCount;
    private readonly int[] consumers;
    private readonly double[] factor;

    public RatioSpace(FoodWeb web)
    {
        speciesCount = web.SpeciesCount;
        consumers = [.. Enumerable.Range(0, speciesCount).Where(species => !web.IsProducer(species))];
        var size = consumers.Length;
        var laplacian = Matrix<double>.Build.Dense(size, size);
        Uphill = new double[size];
        foreach (var link in web.Links.Where(link => link.Predator != link.Prey))
        {
            var (above, below) =
                (Array.BinarySearch(consumers, link.Predator), Array.BinarySearch(consumers, link.Prey));
            Links++;
            Uphill[above]++;
            laplacian[above, above]++;
            if (below >= 0)
            {
                Uphill[below]--;
                laplacian[below, below]++;
                laplacian[below, above] = --laplacian[above, below];
            }
        }

        // The columns of the lower factor are the rows of R.
        factor = size == 0 ? [] : laplacian.Cholesky().Factor.ToColumnMajorArray();
        for (var row = 0; row < size; row++)
        {
            Uphill[row] /= factor[(row * size) + row];
            for (var column = row + 1; column < size; column++)
            {
                Uphill[column] -= factor[(row * size) + column] * Uphill[row];
            }
        }
    }

    /// <summary>Links between different species.</summary>
    public int Links { get; }

    public double[] Uphill { get; }

    public double[] LogMasses(Span<double> coordinates)
    {
        var logMasses = new double[speciesCount];
        var size = consumers.Length;
        for (var row = size - 1; row >= 0; row--)
        {
            var weights = factor.AsSpan(row * size, size);
            var rest = coordinates[row];
            for (var column = row + 1; column < size; column++)
            {
                rest -= weights[column] * coordinates[column];
            }

            logMasses[consumers[row]] = coordinates[row] = rest / weights[row];
        }

        return logMasses;
    }
}
