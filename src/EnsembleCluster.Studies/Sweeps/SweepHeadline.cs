using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Studies.Sweeps;

/// <summary>A sweep's main response in a few lines: which settings move it, or its value at some points.</summary>
internal static class SweepHeadline
{
    private const int MostLines = 12;

    public static Headline Of(Design design, SweepTally tally, string response) =>
        design.Sweep.IsSampled && design.Points.Count > MostLines
            ? Ranking(design, tally, response)
            : Points(design, tally, response);

    /// <summary>Each group's own headline in turn, or null if they don't measure the same thing.</summary>
    public static Headline? OfGroups(Design design, IReadOnlyList<Headline> headlines)
    {
        if (headlines.Any(headline => headline.Title != headlines[0].Title))
        {
            return null;
        }

        var sweep = design.Sweep;
        var unpooled = sweep.Axes.Index().Where(axis => !sweep.Pooled.Contains(axis.Item.Key)).ToList();
        string NameOf(int group) =>
            string.Join(", ", unpooled.Select(axis => Brief(design.Groups[group][0].Values[axis.Index])));
        var estimates = headlines.SelectMany((headline, group) =>
            headline.Estimates.Select(one => one with { Label = $"{NameOf(group)}: {one.Label}" }));
        var keys = string.Join(", ", unpooled.Select(axis => axis.Item.Key));
        return new($"{headlines[0].Title}, by {keys}", [.. estimates]);
    }

    private static Headline Ranking(Design design, SweepTally tally, string response)
    {
        double[] means = [.. design.Points.Select(point => tally.Main(point).Mean)];
        var effects = Sensitivity.Rank(Factor.AllOf(design), means, withCorrelations: false);
        return new(
            $"{response}: the share of its variance that each setting explains alone",
            [.. effects.Take(MostLines).Select(one => new Estimate(one.Key, one.MainEffect))],
            $"from {means.Count(double.IsFinite):N0} of {means.Length:N0} design points");
    }

    private static Headline Points(Design design, SweepTally tally, string response)
    {
        var (count, shown) = (design.Points.Count, Math.Min(design.Points.Count, MostLines));
        var estimates = Enumerable.Range(0, shown)
            .Select(place => design.Points[(int)((long)place * (count - 1) / (shown - 1))])
            .Select(point => (Label: string.Join(", ", point.Values.Select(Brief)), Mean: tally.Main(point)))
            .Select(one => new Estimate(one.Label, one.Mean.Mean, one.Mean.Low, one.Mean.High));
        return new(
            $"{response}, by {string.Join(", ", design.Sweep.Axes.Select(axis => axis.Key))}",
            [.. estimates],
            shown < count ? $"{shown} of {count:N0} design points" : "");
    }

    private static string Brief(object? value) => value switch
    {
        double number when Math.Abs(number) is >= 1e3 and < 1e7 => $"{number:0}",
        double number => $"{number:g4}",
        _ => Design.TextOf(value),
    };
}
