using EnsembleCluster.Reports.Charts;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Studies.Kinds.Dynamics;

namespace EnsembleCluster.Reports.Kinds.Dynamics;

/// <summary>The chance that each population is lost, against time.</summary>
internal static class ExtinctionFigure
{
    public static void Write(Page page, List<DrawnGroup> groups)
    {
        var populations = (
            from drawn in groups
            from state in drawn.Summary.States
            where state.Extinction is not null
            group new Fate(state.Name, drawn, groups.Count > 1 ? drawn.Label : null, state.Extinction!) by state.Name)
            .ToList();
        if (populations.Count == 0)
        {
            return;
        }

        page.Section("Extinction");
        var lost = populations.FindAll(same => same.Any(fate => fate.Curve.HasLosses()));
        if (lost.Count == 0)
        {
            var names = Format.Joined([.. populations.Select(same => same.Key)], "or");
            page.Prose($"No run{(groups.Count > 1 ? " of the groups drawn above" : "")} lost {names} for good.");
        }
        else if (groups.Exists(drawn => drawn.Summary.Random || drawn.IsPooled))
        {
            WriteChances(page, lost);
        }
        else
        {
            page.Table(
                groups.Count > 1 ? "The losses in the groups drawn above." : "",
                ["Population", "Group", "Time of loss"],
                lost.SelectMany(same => same).Where(fate => fate.Curve.HasLosses()).Select(fate =>
                    new[] { fate.Population, fate.Label ?? Format.Unknown, Time(fate.Curve) }));
        }
    }

    private static void WriteChances(Page page, List<IGrouping<string, Fate>> lost)
    {
        static Line LineOf(Fate fate) => new(fate.Curve.Time, fate.Curve.Share)
        {
            Low = fate.Curve.Low,
            High = fate.Curve.High,
            Label = fate.Label,
            Order = fate.Group.Order,
        };
        var chance = new Axis("Chance of extinction") { Min = 0 };
        Chart Panel(IGrouping<string, Fate> same) =>
            new($"Time ({page.Words.TimeUnit})", chance, [.. same.Select(LineOf)])
            {
                Title = lost.Count > 1 ? same.Key : "",
            };
        var subject = lost.Count > 1 ? "each population" : lost[0].Key;
        var caption = $"The share of runs in which {subject} is lost for good by each time.";
        page.Figure(new("extinction", caption, [.. lost.Select(Panel)])
        {
            ShareY = true,
            Intervals = "A band is its 95% interval at each time.",
        });
        page.Table(
            "At the end of a run. A median time is known only where more than half of the runs end in extinction.",
            ["Population", "Group", "Chance of extinction", "Median time of loss"],
            lost.SelectMany(same => same).Select(fate => new[]
            {
                fate.Population,
                fate.Label ?? Format.Unknown,
                Format.WithInterval(fate.Group.Summary.Means[$"{fate.Population}.lost"].Labelled("")),
                Time(fate.Curve),
            }));
    }

    // A clock that starts at 1900 needs more digits than one that starts at 0.
    private static string Time(ExtinctionCurve curve) => Format.Fixed(
        curve.MedianTime, Math.Max(0, 3 - (int)Math.Floor(Portable.Log10(curve.Time[^1] - curve.Time[0]))));

    /// <param name="Label">The group's, or null if it is the only one.</param>
    private sealed record Fate(string Population, DrawnGroup Group, string? Label, ExtinctionCurve Curve);
}
