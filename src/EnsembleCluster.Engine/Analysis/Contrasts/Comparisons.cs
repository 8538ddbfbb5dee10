using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Engine.Yaml;

namespace EnsembleCluster.Engine.Analysis.Contrasts;

/// <summary>Finds the design points that a study's contrasts compare.</summary>
internal static class Comparisons
{
    private const int MostValuesUnasked = 6;
    private const int MostGroupsUnasked = 24;
    private const int MostPointsUnasked = 200;

    /// <summary>For a small sweep: each key of few values that is not pooled, against its first value.</summary>
    public static IEnumerable<Comparison> Unasked(Design design)
    {
        var sweep = design.Sweep;
        if (design.Groups.Count > MostGroupsUnasked || design.Points.Count > MostPointsUnasked)
        {
            return [];
        }

        // Of keys that move together, the first speaks for all.
        return sweep.Axes
            .Where(axis => axis.Part != SweepPart.Sample && !sweep.Pooled.Contains(axis.Key) && axis.Key != "seed")
            .Where(axis => axis.Values.Select(Written).Distinct().Count() is > 1 and <= MostValuesUnasked)
            .Select(axis => new Baseline(axis, axis.Values[0]))
            .DistinctBy(baseline => IsOneRow(baseline) ? "" : baseline.Axis.Key)
            .SelectMany(baseline => Of(design, baseline) ?? []);
    }

    /// <summary>What to say of a baseline for which there are no comparisons.</summary>
    public static string Lacking(Baseline baseline) =>
        $"the baseline of {baseline.Axis.Key} comes several times among the values that move together, and not "
        + "with every combination of the others. Contrast a key whose baseline comes once, or use sweep.grid.";

    /// <summary>Null if some point has no baseline among the values that move together.</summary>
    public static List<Comparison>? Of(Design design, Baseline baseline)
    {
        var axes = design.Sweep.Axes;
        var axis = axes.Index().First(one => one.Item.Key == baseline.Axis.Key).Index;
        var wanted = Written(baseline.Value);
        int[] others = [.. Enumerable.Range(0, axes.Count).Where(other => other != axis)];
        int[] matched = IsOneRow(baseline)
            ? [.. others.Where(other => axes[other].Part != axes[axis].Part)]
            : others;
        int[] apart = [axis, .. others.Intersect(design.Sweep.Unpooled)];
        static string At(DesignPoint point, int[] places) =>
            string.Join('\n', places.Select(place => Written(point.Values[place])));

        var sides = design.Points.ToLookup(point => Written(point.Values[axis]) == wanted);
        var baselines = sides[true].ToLookup(point => At(point, matched));
        if (!sides[false].All(point => baselines.Contains(At(point, matched))))
        {
            return null;
        }

        return
        [
            .. sides[false].GroupBy(point => At(point, apart)).Select(points => new Comparison(
                axis, [.. points.Select(point => new PointPair(point, baselines[At(point, matched)].First()))])),
        ];
    }

    /// <summary>
    /// Whether the baseline is one row of the lists that move together, so that every other row is compared with it.
    /// Such lists may also spell out a grid, and then points are matched on them as on any other key.
    /// </summary>
    private static bool IsOneRow(Baseline baseline) => baseline.Axis.Part != SweepPart.Grid
        && baseline.Axis.Values.Count(value => Written(value) == Written(baseline.Value)) == 1;

    private static string Written(object? value) => YamlText.AsGiven.Inline(value);
}
