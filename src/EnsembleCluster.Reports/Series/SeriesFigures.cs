using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Reports.Charts;
using EnsembleCluster.Reports.Pages;

namespace EnsembleCluster.Reports.Courses;

/// <summary>The figures of one state or output.</summary>
/// <param name="all">Each of its members in each set of replicates, such as a group, with that set's label.</param>
/// <param name="over">What the replicates of a band differ in.</param>
internal sealed class SeriesFigures(
    string name, IReadOnlyList<(string Set, SeriesBands Bands)> all, Vocabulary words, bool isOfScript, string over)
{
    private readonly ILookup<string, (string Set, SeriesBands Bands)> members =
        all.ToLookup(one => MemberOf(one.Bands));

    private readonly ILookup<string, SeriesBands> sets = all.ToLookup(one => one.Set, one => one.Bands);

    /// <summary>Whether only events change it.</summary>
    public bool IsStepped { get; init; }

    /// <summary>False where the user chose the name, even if it is B.</summary>
    public bool IsBiomass { get; init; }

    public int MemberCount => members.Count;

    private string Subject => IsBiomass ? "biomass" : name;

    private Axis Time =>
        new(isOfScript ? "Place in the vector" : $"Time ({words.TimeUnit})") { Whole = isOfScript };

    /// <summary>Every member's median, with a panel for each set.</summary>
    public Figure Overview()
    {
        var axis = AxisFor([.. all.SelectMany(one => one.Bands.Median)], []);
        Chart Panel(IGrouping<string, SeriesBands> set) => new(
            Time, axis, [.. set.Select(bands => MedianOf(bands, axis) with { Thin = true })])
        {
            Title = set.Key,
        };
        var caption = $"The median of {Subject} over the {over}, with a line for each of {members.Count:N0}.";
        return new($"series-{name}-all", caption + AmountAxis.FloorRemark([axis]), [.. sets.Select(Panel)])
        {
            ShareX = true,
            ShareY = true,
        };
    }

    /// <summary>A panel with bands for each member, or for those whose medians are largest.</summary>
    public Figure Largest(int most)
    {
        static double SizeOf(SeriesBands bands) =>
            bands.Median.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Average();
        var largest = members.OrderByDescending(member => member.Max(one => SizeOf(one.Bands))).Take(most).ToHashSet();
        Chart[] panels = [.. members.Where(largest.Contains).Select(PanelOf)];
        var which = members.Count > most ? $", for the {most} of {members.Count:N0} in which it is largest" : "";
        var bands = sets.Count == 1 ? "The bands hold the middle 50% and 90%" : "A band holds the middle 90%";
        var caption = $"The median of {Subject} over the {over}{which}. {bands} of them.";
        var floor = AmountAxis.FloorRemark(panels.Select(panel => panel.Y));
        return new($"series-{name}", caption + floor, panels) { ShareX = true };
    }

    private static string MemberOf(SeriesBands bands) =>
        bands.Patch is null ? bands.Index ?? "" : $"{bands.Index} in patch {bands.Patch}";

    private Line MedianOf(SeriesBands bands, Axis axis) =>
        new(bands.Time, bands.Median) { Floor = AmountAxis.FloorOf(axis), Stepped = IsStepped };

    private Chart PanelOf(IGrouping<string, (string Set, SeriesBands Bands)> member)
    {
        var axis = AxisFor(
            [.. member.SelectMany(one => one.Bands.Median.Concat(one.Bands.Q95))],
            [.. member.SelectMany(one => one.Bands.Q05)]);
        Line Band(SeriesBands bands, double[] low, double[] high) =>
            MedianOf(bands, axis) with { Low = low, High = high };
        var first = member.First().Bands;
        IEnumerable<Line> lines = sets.Count == 1
            ? [Band(first, first.Q05, first.Q95), Band(first, first.Q25, first.Q75)]
            : member.Select(one => Band(one.Bands, one.Bands.Q05, one.Bands.Q95) with { Label = one.Set });
        return new(Time, axis, [.. lines]) { Title = member.Key };
    }

    private Axis AxisFor(double[] values, double[] lows)
    {
        var title = IsBiomass ? $"Biomass ({words.BiomassUnit})" : name;
        return isOfScript ? title : AmountAxis.For(title, values, lows);
    }
}
