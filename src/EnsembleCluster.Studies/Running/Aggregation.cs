using System.Text.Json;
using EnsembleCluster.Studies.Summaries;
using EnsembleCluster.Studies.Sweeps;

namespace EnsembleCluster.Studies.Running;

/// <summary>Folds each replicate into its group's tally, and counts the failures.</summary>
internal sealed class Aggregation(Study study, Numbering numbering, Aggregation.State? resumed) : IAggregation
{
    private const int MostCauses = 20;
    private const int MostGroupsSideBySide = 4;

    private readonly Design design = study.Design;
    private readonly State state = resumed ?? new(study.Design);

    public long Folded => state.Folded;

    public long Failed => state.Failures.Values.Sum();

    public void Add(ReplicateResult result)
    {
        var (number, position) = numbering.Find(state.Folded++);
        var point = design.Points[number];
        state.Replicates[point.Group]++;
        if (result.Failure is { } failure)
        {
            var isListed = state.Failures.Count < MostCauses || state.Failures.ContainsKey(failure);
            var cause = isListed ? failure : "other causes";
            state.Failures[cause] = state.Failures.GetValueOrDefault(cause) + 1;
            state.Failed[point.Group]++;
            return;
        }

        point.Experiment.Fold(state.Tallies[point.Group] ??= Tally(point.Group), position, result.Values);
        state.Sweep?.Add(point, position, result.Values);
    }

    /// <summary>The kind's own for one group. For a few pooled ones, theirs together. Else the sweep's.</summary>
    public Headline Headline()
    {
        var groups = design.Groups;
        if (groups.Count is > 1 and <= MostGroupsSideBySide && groups.Count < design.Points.Count)
        {
            return SweepHeadline.OfGroups(design, [.. groups.Select((_, group) => HeadlineOf(group))]) ?? OfSweep();
        }

        return groups.Count == 1 ? HeadlineOf(0) : OfSweep();
    }

    public string Summarise()
    {
        var groups = design.Groups.Select((points, group) => GroupSummary.Of(
            design.SettingsOf(points[0], withPooled: false),
            state.Replicates[group],
            state.Failed[group],
            points[0].Experiment.Summarise(Tally(group))));
        var summary = new StudySummary(
            Engine.Format,
            study.Kind,
            Folded,
            Failed,
            study.ReplicateCount,
            Folded < study.ReplicateCount,
            state.Failures,
            study.Notes,
            [.. groups],
            state.Sweep?.Summarise(design));
        return JsonSerializer.Serialize(summary, Json.Indented) + "\n";
    }

    byte[] IAggregation.Checkpoint() => Checkpoint.Write(state);

    private Headline HeadlineOf(int group) => design.Groups[group][0].Experiment.Headline(Tally(group));

    private Headline OfSweep()
    {
        if (design.Points[0].Responses is [var main, ..])
        {
            return SweepHeadline.Of(design, state.Sweep!, main.Label);
        }

        var first = HeadlineOf(0);
        return first with { Title = $"{first.Title}, at {design.Label(design.Points[0].Values)}" };
    }

    private object Tally(int group) => state.Tallies[group] ?? design.Groups[group][0].Experiment.NewTally();

    internal sealed class State(Design design)
    {
        public long Folded { get; set; }

        public object?[] Tallies { get; } = new object[design.Groups.Count];

        public long[] Replicates { get; } = new long[design.Groups.Count];

        public long[] Failed { get; } = new long[design.Groups.Count];

        public Dictionary<string, long> Failures { get; } = [];

        public SweepTally? Sweep { get; } = design.Sweep.Axes.Count > 0 ? new(design.Points.Count) : null;
    }
}
