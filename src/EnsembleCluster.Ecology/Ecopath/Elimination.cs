namespace EnsembleCluster.Ecology.Ecopath;

/// <summary>
/// Gauss-Jordan elimination that takes equations in order of priority, and says which unknowns stay open.
/// </summary>
internal static class Elimination
{
    // A difference this small beside the terms that made it is rounding error.
    private const double Cancelled = 1e-11;

    /// <summary>
    /// Each equation is its coefficients and then a constant, summing to zero. One that adds nothing to those before it
    /// is passed over. An unknown that the equations don't fix is NaN.
    /// </summary>
    public static double[] Solve(IEnumerable<double[]> equations, int unknowns)
    {
        var pivots = new List<(int Column, double[] Row)>();
        foreach (var row in equations.TakeWhile(_ => pivots.Count < unknowns))
        {
            pivots.ForEach(pivot => Eliminate(row, pivot.Column, pivot.Row));
            var column = Enumerable.Range(0, unknowns).MaxBy(column => Math.Abs(row[column]));
            if (row[column] != 0)
            {
                var scaled = Array.ConvertAll(row, term => term / row[column]);
                pivots.ForEach(pivot => Eliminate(pivot.Row, column, scaled));
                pivots.Add((column, scaled));
            }
        }

        var solution = Enumerable.Repeat(double.NaN, unknowns).ToArray();
        foreach (var (column, row) in pivots.Where(pivot => pivot.Row.SkipLast(1).Count(term => term != 0) == 1))
        {
            solution[column] = -row[^1];
        }

        return solution;
    }

    private static void Eliminate(double[] row, int column, double[] pivotRow)
    {
        var factor = row[column];
        for (var term = 0; factor != 0 && term < row.Length; term++)
        {
            var difference = row[term] - (factor * pivotRow[term]);
            row[term] = Math.Abs(difference) <= Cancelled * Math.Abs(row[term]) ? 0 : difference;
        }
    }
}
