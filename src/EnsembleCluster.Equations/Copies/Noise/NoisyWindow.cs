namespace EnsembleCluster.Equations.Copies;

/// <summary>A tracked sum, as its peaks are sought: by its logarithm if it is of populations.</summary>
/// <param name="Loads">On its level, of each of <paramref name="Whites"/>.</param>
/// <param name="Lowest">Of its level at the ends of steps, as is <paramref name="Highest"/>.</param>
internal sealed record NoisySum(
    int[] Places, bool IsLogarithm, int[] Whites, Row[] Loads, Row Level, Row Lowest, Row Highest)
{
    public double In(double[] values)
    {
        var total = 0.0;
        foreach (var place in Places)
        {
            total += values[place];
        }

        return total;
    }
}

/// <summary>What the lanes work out after each step while any is in its closing window.</summary>
internal sealed class NoisyWindow
{
    public NoisyWindow(NoisyEquations equations, NoisyRows rows, Tracking tracking, int? vectorBytes)
    {
        var (layout, sums) = (equations.Model.Layout, tracking.Sums);
        Formula[] totals = [.. sums.Select(places => Formula.Sum(places.Select(one => equations.Variables[one])))];
        Formula[] averaged = [.. totals, .. equations.Outputs];
        var earlier = layout.Take(averaged.Length);
        Integrals = layout.Take(averaged.Length);
        Spreads = new(layout, tracking.FindsDeviations ? sums.Length : 0);
        Formula Trapezoid(Formula before, Formula after) => ((before + after) * (rows.Kept * 0.5)) & (rows.Kept > 0);
        List<RowUpdate> updates = [];
        foreach (var (place, value) in averaged.Index())
        {
            updates.Add(new(Integrals[place], Integrals[place] + Trapezoid(earlier[place], value)));
            updates.Add(new(earlier[place], value));
            updates.AddRange(place < Spreads.Count ? Spreads.Stepping(place, value, Trapezoid) : []);
        }

        NoisySum Follow(int[] places, Formula total)
        {
            var isLogarithm = places[0] < equations.Logarithms;
            Formula Part(Formula[] loads, int one) =>
                !isLogarithm ? loads[one]
                : (places.Length == 1 ? loads[one] : loads[one] * equations.Variables[one] * (1 / total))
                    & rows.IsThere[one];
            Formula[] loads = [.. equations.Loads.Select(all => Formula.Sum(places.Select(one => Part(all, one))))];
            int[] whites = places.Length > 1 && !tracking.SeeksPeaksOfTotals
                ? []
                : [.. Enumerable.Range(0, loads.Length).Where(white => loads[white].Value != 0)];
            var level = !isLogarithm ? total
                : places is [var only]
                    ? rows.IsThere[only].Choose(rows.Bases[only] + rows.Moves[only], double.NegativeInfinity)
                    : Formula.Of(FormulaKind.Log, total);
            NoisySum sum = new(
                places, isLogarithm, whites, layout.Take(whites.Length), layout.Take(), layout.Take(), layout.Take());
            updates.AddRange(
            [
                .. RowUpdate.Each(sum.Loads, whites.Select(white => loads[white])),
                new(sum.Level, level),
                new(sum.Lowest, sum.Lowest.AtMost(level)),
                new(sum.Highest, sum.Highest.AtLeast(level)),
            ]);
            return sum;
        }

        Sums = [.. sums.Zip(totals, Follow)];
        Measure = new(new PassCutter(layout).Cut(updates), isSingle: true, signal: null, vectorBytes);
        var starting = totals[..Spreads.Count].SelectMany((total, sum) => Spreads.Starting(sum, total));
        StartSpreads = new(starting, isSingle: true, signal: null, vectorBytes);
    }

    public NoisySum[] Sums { get; }

    /// <summary>Of each sum and then each output, over the stretch.</summary>
    public Row[] Integrals { get; }

    public SpreadRows Spreads { get; }

    /// <summary>It runs once in a stretch, before the first <see cref="Measure"/>.</summary>
    public Kernel StartSpreads { get; }

    public Kernel Measure { get; }
}
