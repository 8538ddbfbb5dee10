using EnsembleCluster.Ecology.Webs;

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
        var places = new int[speciesCount];
        Array.Fill(places, -1);
        for (var place = 0; place < size; place++)
        {
            places[consumers[place]] = place;
        }

        (factor, Uphill) = (new double[size * size], new double[size]);
        for (var above = 0; above < size; above++)
        {
            foreach (var prey in web.PreyOf(consumers[above]))
            {
                AddLink(above, places[prey]);
                Links += places[prey] == above ? 0 : 1;
            }
        }

        Factorise(factor, size);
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

    // Cholesky's method, in place on the upper triangle. On 50 species MathNet's takes several times as long.
    private static void Factorise(double[] matrix, int size)
    {
        for (var pivot = 0; pivot < size; pivot++)
        {
            var pivotRow = matrix.AsSpan(pivot * size, size)[pivot..];
            var root = Math.Sqrt(pivotRow[0]);
            foreach (ref var entry in pivotRow)
            {
                entry /= root;
            }

            for (var step = 1; step < pivotRow.Length; step++)
            {
                var rest = pivotRow[step..];
                var row = matrix.AsSpan((pivot + step) * (size + 1), rest.Length);
                var multiple = rest[0];
                for (var column = 0; multiple != 0 && column < rest.Length; column++)
                {
                    row[column] -= multiple * rest[column];
                }
            }
        }
    }

    // Adds to the Laplacian's upper triangle. A producer has no place, which is -1.
    private void AddLink(int above, int below)
    {
        if (below == above)
        {
            return;
        }

        var size = consumers.Length;
        Uphill[above]++;
        factor[above * (size + 1)]++;
        if (below >= 0)
        {
            Uphill[below]--;
            factor[below * (size + 1)]++;
            factor[(Math.Min(above, below) * size) + Math.Max(above, below)]--;
        }
    }
}
