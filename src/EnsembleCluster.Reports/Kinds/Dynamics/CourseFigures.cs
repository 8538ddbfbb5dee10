using EnsembleCluster.Reports.Charts;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Reports.Courses;
using EnsembleCluster.Studies.Kinds.Dynamics;

namespace EnsembleCluster.Reports.Kinds.Dynamics;

/// <summary>Each state against time: single runs, over the bands of many.</summary>
internal static class CourseFigures
{
    private const int MostWide = 3;
    private const float WideHeight = 190;
    private const int MostStatesOfGroups = 4;

    private static readonly Hue[] RunHues = [Hue.Vermilion, Hue.Green, Hue.Purple];

    /// <summary>One group has a panel for each state. Several have a figure for each state.</summary>
    public static void Write(Page page, List<DrawnGroup> groups)
    {
        var leftOut = groups.Max(group => group.Summary.StatesLeftOut);
        if (groups is [var only])
        {
            WriteStates(page, only);
        }
        else
        {
            var states = groups
                .SelectMany(group => group.Summary.States, (group, state) => (group.Label, State: state))
                .GroupBy(one => one.State.Name)
                .ToList();
            leftOut += Math.Max(0, states.Count - MostStatesOfGroups);
            foreach (var state in states.Take(MostStatesOfGroups))
            {
                var axis = AxisOf([.. state.Select(one => one.State)]);
                Chart[] panels = [.. state.Select(one => Panel(page, one.State, axis) with { Title = one.Label })];
                page.Figure(new($"courses-{state.Key}", Caption(state.Key, groups, panels), panels)
                {
                    Columns = panels.Length is 3 or > 4 ? 3 : 2,
                    ShareY = true,
                });
            }
        }

        if (leftOut > 0)
        {
            page.Prose(
                $"There is no room here for {Wording.Count(leftOut, "more state")}. record.series keeps the course of "
                + "every one, and the command replay with --trajectory draws a whole run.");
        }
    }

    private static void WriteStates(Page page, DrawnGroup group)
    {
        var states = group.Summary.States;
        var isWide = states.Count <= MostWide;
        float? height = isWide ? WideHeight : null;
        Chart[] panels = [.. states.Select(state => Panel(page, state, AxisOf([state])) with { Height = height })];
        var subject = states is [var only] ? only.Name : "The states";
        var label = group.Label.Length > 0 ? $" ({group.Label})" : "";
        page.Figure(new("courses", Caption(subject + label, [group], panels), panels)
        {
            Columns = isWide ? 1 : 2,
            ShareX = true,
        });
    }

    private static Chart Panel(Page page, DrawnState state, Axis axis) =>
        new($"Time ({page.Words.TimeUnit})", axis, [.. LinesOf(state, axis)]);

    private static string Caption(string subject, List<DrawnGroup> groups, Chart[] panels)
    {
        var first = groups[0].Summary.States[0];
        var bands = first.Bands is not { Runs: var runs }
            ? ""
            : $" The bands hold the middle 50% and 90% of {Format.Count(runs)} "
                + (runs < groups[0].Runs ? $"of the {Format.Count(groups[0].Runs)} " : "")
                + $"runs, at {first.Bands.Time.Length} times. They are not confidence intervals.";
        var which = groups[0].Summary.Random || groups[0].IsPooled
            ? first.Paths!.Count == 1 ? ", in the first run" : $", in the first {first.Paths.Count} runs"
            : "";
        return $"{subject} against time{which}.{bands}{AmountAxis.FloorRemark(panels.Select(panel => panel.Y))}";
    }

    // Counts, and other numbers that only events change, are read better on a plain axis.
    private static Axis AxisOf(DrawnState[] same)
    {
        var values = same.SelectMany(state => state.Paths!.Select(path => path.Value).Append(state.Bands?.Q95 ?? []));
        var lows = same.SelectMany(state => state.Bands?.Q05 ?? []);
        return same[0] is { Population: true, Stepped: false }
            ? AmountAxis.For(same[0].Name, [.. values.SelectMany(list => list)], [.. lows])
            : same[0].Name;
    }

    private static IEnumerable<Line> LinesOf(DrawnState state, Axis axis)
    {
        var paths = state.Paths!;
        var isAlone = paths.Count == 1 && state.Bands is null;
        foreach (var (run, path) in paths.Index())
        {
            yield return new(path.Time, path.Value)
            {
                Label = isAlone ? null : $"Run {run + 1}",
                Hue = isAlone ? Hue.Blue : RunHues[run],
                Thin = !isAlone || path.Time.Length > 300,
                Floor = AmountAxis.FloorOf(axis),
            };
        }

        if (state.Bands is { } bands)
        {
            var median = new Line(bands.Time, bands.Median)
            {
                Label = "Median",
                Hue = Hue.Blue,
                Stepped = state.Stepped,
                Floor = AmountAxis.FloorOf(axis),
            };
            yield return median with { Low = bands.Q05, High = bands.Q95 };
            yield return median with { Low = bands.Q25, High = bands.Q75 };
        }
    }
}
