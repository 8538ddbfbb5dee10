using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Copies;

/// <summary>Formulas that add a kept step to the means and the ranges of the closing window.</summary>
internal static class WindowFormulas
{
    private const int NewtonSteps = 2;

    public static IEnumerable<RowUpdate[]> Passes(SmoothRows rows, SmoothStep step, int[][] sums, Formula[] outputs)
    {
        yield return [.. RowUpdate.Each(rows.TriedBends, step.AtEnd.Of(step.Bends))];
        foreach (var (sum, places) in sums.Index())
        {
            var curve = CurveOf(rows, places);
            var end = Formula.Sum(places.Select(place => rows.TriedValues[place]));
            Formula[] reached = [end, Turn(curve, 0, 0.5, end), Turn(curve, 0.5, 1, end)];
            var mean = Formula.Sum(curve.Select((term, power) => term * (1.0 / (power + 1))));
            Formula[] values =
            [
                rows.Integrals[sum] + (rows.Length * mean),
                reached.Aggregate((Formula)rows.Lowest[sum], (least, one) => (one < least).Choose(one, least)),
                reached.Aggregate((Formula)rows.Highest[sum], (most, one) => (one > most).Choose(one, most)),
            ];
            yield return [.. rows.IfKept([rows.Integrals[sum], rows.Lowest[sum], rows.Highest[sum]], values)];
            if (rows.Squares.Length > 0)
            {
                yield return [.. rows.IfKept([rows.Squares[sum]], [rows.Squares[sum] + SquaresOf(curve, rows, sum)])];
            }
        }

        var means = MeansOf(outputs, rows, step, [.. rows.Values.Select((_, place) => CurveOf(rows, [place]))]);
        var integrals =
            rows.OutputIntegrals.Zip(means, (sum, mean) => sum + ((rows.Length * mean) & (rows.Length > 0)));
        yield return [.. rows.IfKept(rows.OutputIntegrals, integrals), .. rows.IfKept(rows.Bends, rows.TriedBends)];
    }

    private static Formula[] CurveOf(SmoothRows rows, int[] places)
    {
        Formula Sum(Row[] each) => Formula.Sum(places.Select(place => each[place]));
        var terms = new Formula[Quintic.Terms];
        Quintic.Fit<Formula>(
            new(Sum(rows.Values), Sum(rows.Slopes[0]), Sum(rows.Bends)),
            new(Sum(rows.TriedValues), Sum(rows.TriedSlopes), Sum(rows.TriedBends)),
            rows.Length,
            number => number,
            terms);
        return terms;
    }

    private static Formula SquaresOf(Formula[] curve, SmoothRows rows, int sum)
    {
        Formula[] centred = [curve[0] - rows.Centres[sum], .. curve[1..]];
        return rows.Length * Formula.Sum(Enumerable.Range(0, Gauss.Nodes.Length)
            .Select(node => (Weight: Gauss.Weights[node], Gap: Quintic.At<Formula>(centred, Gauss.Nodes[node])))
            .Select(one => one.Weight * one.Gap * one.Gap));
    }

    private static Formula[] MeansOf(Formula[] outputs, SmoothRows rows, SmoothStep step, Formula[][] curves)
    {
        var means = Array.ConvertAll(outputs, _ => (Formula)0);
        for (var node = 0; node < Gauss.Nodes.Length; node++)
        {
            var (share, weight) = (Gauss.Nodes[node], Gauss.Weights[node]);
            var values = Array.ConvertAll(curves, curve => Quintic.At<Formula>(curve, share));
            var there = step.At(share * rows.Length, values);
            means = [.. means.Zip(there.Of(outputs), (mean, output) => mean + (weight * output))];
        }

        return means;
    }

    /// <summary>The value at which a curve turns between two shares of the step, if it does.</summary>
    private static Formula Turn(Formula[] curve, double from, double to, Formula otherwise)
    {
        var slope = Derivative(curve);
        var bend = Derivative(slope);
        var (early, late) = (Quintic.At<Formula>(slope, from), Quintic.At<Formula>(slope, to));
        var share = from + ((to - from) * early / (early - late));
        for (var round = 0; round < NewtonSteps; round++)
        {
            var better = share - (Quintic.At<Formula>(slope, share) / Quintic.At<Formula>(bend, share));
            share = ((better > from) & (better < to)).Choose(better, share);
        }

        return ((early > 0) ^ (late > 0)).Choose(Quintic.At<Formula>(curve, share), otherwise);
    }

    private static Formula[] Derivative(Formula[] terms) =>
        [.. terms.Skip(1).Select((term, power) => (power + 1) * term)];
}
