using EnsembleCluster.Reports.Charts;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Studies.Kinds.Dynamics;

namespace EnsembleCluster.Reports.Kinds.Dynamics;

/// <summary>One state against another.</summary>
internal static class PhaseFigure
{
    /// <summary>One group has a panel for each pair of its states. Several have one each, of the first pair.</summary>
    public static void Write(Page page, List<DrawnGroup> groups)
    {
        Chart[] panels =
        [
            .. from drawn in groups
               where drawn.Summary.Orbits is not null
               from pair in PairsOf([.. drawn.Summary.Orbits![0].Early.Keys]).Take(groups.Count > 1 ? 1 : 3)
               select Panel(drawn, pair.X, pair.Y) with { Title = drawn.Label },
        ];
        if (panels.Length == 0)
        {
            return;
        }

        var runs = groups[0].Summary.Orbits?.Count is > 1 and var count ? $"The first {count} runs"
            : groups[0].Summary.Random || groups[0].IsPooled ? "The first run"
            : "The run";
        page.Section("The phase plane");
        page.Figure(new(
            "phase-plane",
            $"{runs} in the phase plane. The closing window is {page.Words.Window}. "
            + "Of a long run, only a part is drawn.",
            panels));
    }

    private static IEnumerable<(string X, string Y)> PairsOf(string[] names) =>
        names.SelectMany((_, place) => names.Skip(place + 1), (x, y) => (x, y));

    private static Chart Panel(DrawnGroup group, string x, string y)
    {
        var orbits = group.Summary.Orbits!;

        // A model in discrete time passes through nothing between its points.
        var isMap = !group.Summary.Random
            && group.Summary.States.Where(state => state.Name == x || state.Name == y).All(state => state.Stepped);
        Layer Course(IReadOnlyDictionary<string, double[]> part, bool isThin) =>
            isMap ? new Points(part[x], part[y]) { Fine = isThin } : new Line(part[x], part[y]) { Thin = isThin };
        Points Marked(Func<Orbit, IReadOnlyDictionary<string, double[]>> part, Index at) => new(
            [.. orbits.Select(orbit => part(orbit)[x][at])], [.. orbits.Select(orbit => part(orbit)[y][at])]);
        return new(x, y,
        [
            .. orbits.Select(orbit => Course(orbit.Early, true) with { Label = "From the start", Hue = Hue.Grey }),
            .. orbits.Select(orbit =>
                Course(orbit.Closing, orbit.Closing[x].Length > 300) with { Label = "Closing window", Hue = Hue.Blue }),
            Marked(orbit => orbit.Early, 0) with { Label = "Start", Hue = Hue.Ink, Hollow = true },
            Marked(orbit => orbit.Closing, ^1) with { Label = "End", Hue = Hue.Vermilion },
        ]);
    }
}
