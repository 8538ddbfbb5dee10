using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Reports.Charts;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Reports.Sweeps;
using EnsembleCluster.Studies.Kinds.Dynamics;

namespace EnsembleCluster.Reports.Kinds.Dynamics;

/// <summary>Where each state ends up, against a swept number.</summary>
internal static class BifurcationFigures
{
    private const int MostStates = 4;
    private const int MostSlices = 6;
    private const int MostDotsInFigure = 20_000;
    private const int FewestDotsInColumn = 16;
    private const int MostBoldDots = 60;

    /// <summary>It runs along the number with the most values. Each setting of the other keys is a slice.</summary>
    public static void Write(
        Page page, SweepSummary sweep, IReadOnlyList<Group<DynamicsSettings, DynamicsSummary>> groups)
    {
        var unpooled = sweep with
        {
            Keys = [.. sweep.Keys.Where(key => !key.Pooled)],
            Points = [.. groups.Select(group => sweep.Points[0] with { Settings = group.Swept })],
        };
        var factors = SweptFactor.AllOf(unpooled, page.Words).FindAll(factor => factor.Levels > 1);
        var along = factors.Where(factor => factor.IsNumeric && factor.Name != "seed").MaxBy(factor => factor.Levels);
        if (along is null)
        {
            return;
        }

        factors.Remove(along);
        string SliceOf(int group) =>
            string.Join(", ", factors.Select(other => $"{other.Axis.Label} = {other.Labels[other.LevelOf[group]]}"));
        var all = groups.SelectMany((group, place) =>
                ColumnsOf(group.Summary, along.Positions[along.LevelOf[place]], SliceOf(place)))
            .ToList();
        var slices = all.Select(column => column.Slice).Distinct().ToList();
        if (all.Count == 0 || slices.Count == groups.Count)
        {
            return;
        }

        var shown = Spread.Evenly(slices.Count, MostSlices).Select(place => slices[place]).ToHashSet();
        var states = all.Where(column => shown.Contains(column.Slice)).GroupBy(column => column.State).Take(MostStates);
        page.Section("The bifurcation diagram");
        if (slices.Count == 1)
        {
            Draw(page, "bifurcation", along, [.. states], "");
            return;
        }

        var which = shown.Count < slices.Count
            ? $" These are {shown.Count} of the {Format.Count(slices.Count)} settings of the other keys."
            : "";
        foreach (var state in states)
        {
            Draw(page, $"bifurcation-{state.Key}", along, [.. state.GroupBy(column => column.Slice)], which);
        }
    }

    private static IEnumerable<Column> ColumnsOf(DynamicsSummary summary, double at, string slice) =>
        from state in summary.States
        let mean = summary.Means[$"{state.Name}.mean"].Value
        where double.IsFinite(mean)
        select new Column(
            state, slice, at, mean, summary.Means[$"{state.Name}.min"].Value, summary.Means[$"{state.Name}.max"].Value);

    private static void Draw(
        Page page, string name, SweptFactor along, IGrouping<string, Column>[] panels, string which)
    {
        var columns = panels.SelectMany(panel => panel).ToList();

        // With too few dots for each, a doubled cycle would not show, so a very fine sweep loses columns instead.
        var stride = 1 + (columns.Sum(column => Math.Min(column.Drawn.Turns?.Length ?? 0, FewestDotsInColumn))
            / MostDotsInFigure);
        var dotsEach = Math.Max(FewestDotsInColumn, MostDotsInFigure * stride / columns.Count);
        var what = !columns.Exists(column => column.Drawn.Turns is not null)
            ? $"The least, mean and greatest value in {page.Words.Window}, each averaged over the runs,"
            : columns.TrueForAll(column => column.Drawn.Stepped) ? $"The values taken in {page.Words.Window},"
            : $"The peaks and troughs in {page.Words.Window}, with the least and greatest values,";
        var reading = columns.Exists(column => column.Drawn.Turns is not null)
            ? " One dot is a state at rest, and a few are a cycle. A smear is chaos, or a run that has not yet settled."
            : " Their spread comes from chance as well as from any cycle.";
        Column[] Shown(IEnumerable<Column> panel) =>
            [.. panel.OrderBy(column => column.At).Where((_, place) => place % stride == 0)];
        which += stride > 1 ? $" One group in {stride} is drawn." : "";
        Chart[] charts = [.. panels.Select(panel => Panel(along, Shown(panel), dotsEach))];
        page.Figure(new(name, $"{what} against {along.Title}.{reading}{which}", charts)
        {
            Columns = charts.Length > 2 ? 2 : 1,
            ShareX = true,
        });
    }

    private static Chart Panel(SweptFactor along, Column[] columns, int dotsEach)
    {
        Line Along(Func<Column, double> value, string label, Hue hue) =>
            new([.. columns.Select(column => column.At)], [.. columns.Select(value)]) { Label = label, Hue = hue };
        var mean = Along(column => column.Mean, "Mean", Hue.Vermilion);
        var dots = columns
            .SelectMany(column => column.Drawn.Turns?.Take(dotsEach) ?? [], (column, value) => (column.At, value))
            .ToList();
        Layer[] layers = dots.Count == 0
            ? [Along(column => column.Max, "Greatest", Hue.Blue), mean, Along(column => column.Min, "Least", Hue.Sky)]
            :
            [
                mean with { Thin = true },
                new Points([.. dots.Select(dot => dot.At)], [.. dots.Select(dot => dot.value)])
                {
                    Label = columns[0].Drawn.Stepped ? "Values taken" : "Peaks and troughs",
                    Hue = Hue.Blue,
                    Fine = dots.Count > MostBoldDots,
                },
            ];
        return new(along.Axis, columns[0].State, layers) { Title = columns[0].Slice };
    }

    /// <summary>One state in one group.</summary>
    private sealed record Column(DrawnState Drawn, string Slice, double At, double Mean, double Min, double Max)
    {
        public string State => Drawn.Name;
    }
}
