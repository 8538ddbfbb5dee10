using EnsembleCluster.Reports.Charts;
using EnsembleCluster.Reports.Pages;

namespace EnsembleCluster.Reports.Kinds.Dynamics;

/// <summary>The chance that each population is lost, against time.</summary>
internal static class ExtinctionFigure
{
    public static void Write(Page page, List<DrawnGroup> groups)
    {
        var all = groups
            .SelectMany(group => group.Summary.States.Where(one => one.Population), (group, state) => (group, state))
            .ToList();
        if (all.Count == 0)
        {
            return;
        }

        page.Section("Extinction");
        var lost = all.GroupBy(one => one.state.Name)
            .Where(same => same.Any(one => one.state.Extinction is not null))
            .ToList();
        var isRandom = groups.Exists(group => group.Summary.Random || group.IsPooled);
        if (lost.Count == 0)
        {
            page.Prose($"No run of {(groups.Count > 1 ? "the groups drawn above" : "the model")} lost "
                + $"{Format.Joined([.. all.Select(one => one.state.Name).Distinct()], "or")}.");
            return;
        }

        if (isRandom)
        {
            var axis = new Axis("Chance of extinction") { Min = 0 };
            var panels = lost.Select(same => new Chart($"Time ({page.Words.TimeUnit})", axis,
            [
                .. same.Where(one => one.state.Extinction is not null).Select(one =>
                    new Line(one.state.Extinction!.Time, one.state.Extinction.Share)
                    {
                        Low = one.state.Extinction.Low,
                        High = one.state.Extinction.High,
                        Stepped = true,
                        Label = groups.Count > 1 ? one.group.Label : null,
                        Order = one.group.Order,
                    }),
            ])
            {
                Title = lost.Count > 1 ? same.Key : "",
            });
            var subject = lost.Count > 1 ? "each population" : lost[0].Key;
            page.Figure(new("extinction", $"The share of runs in which {subject} is lost for good by each time.", [.. panels])
            {
                ShareY = true,
                Intervals = "A band is its 95% interval at each time.",
            });
        }

        page.Table(
            isRandom ? "A median time is known only where more than half of the runs end in extinction." : "",
            ["Population", "Group", "Chance of extinction", isRandom ? "Median time of loss" : "Lost at"],
            lost.SelectMany(same => same).Where(one => isRandom || one.state.Extinction is not null).Select(one => new[]
            {
                one.state.Name,
                groups.Count > 1 ? one.group.Label : Format.Unknown,
                isRandom ? Format.WithInterval(one.group.Summary.Means[$"{one.state.Name}.lost"].Labelled("")) : Format.Unknown,
                Format.Number(one.state.Extinction?.MedianTime ?? double.NaN, 4),
            }));
    }
}
