namespace EnsembleCluster.Ecology.Numerics;

/// <summary>The sums of products of a row's values, Σ z z', kept as a packed lower triangle.</summary>
internal static class CrossProducts
{
    public static int Length(int width) => width * (width + 1) / 2;

    public static int Place(int row, int column) => row >= column ? Length(row) + column : Length(column) + row;

    public static void Add(Span<double> sums, ReadOnlySpan<double> values)
    {
        var place = 0;
        for (var row = 0; row < values.Length; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                sums[place++] += values[row] * values[column];
            }
        }
    }

    public static void Merge(Span<double> sums, ReadOnlySpan<double> others)
    {
        for (var place = 0; place < sums.Length; place++)
        {
            sums[place] += others[place];
        }
    }

    /// <summary>Σ (a·z)(b·z).</summary>
    public static double Form(ReadOnlySpan<double> sums, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var total = 0.0;
        for (var row = 0; row < a.Length; row++)
        {
            for (var column = 0; a[row] != 0 && column < b.Length; column++)
            {
                total += a[row] * b[column] * sums[Place(row, column)];
            }
        }

        return total;
    }
}
