using EnsembleCluster.Engine.Analysis;
using EnsembleCluster.Engine.Caveats;
using EnsembleCluster.Engine.Checking;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Engine.Stopping;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Engine.Sweeps;

namespace EnsembleCluster.Engine.Folding;

/// <summary>Folds each replicate into its group's tally, and counts the failures.</summary>
internal sealed class Aggregation(Study study, Numbering numbering, Aggregation.State? resumed) : IAggregation
{
    private const int MostOutputs = 1_000;
    private const int MostGroupsSideBySide = 4;

    // A kind's caveats need each group's summary, which in a larger study would hold up the live result.
    private const int MostGroupsWithLiveCaveats = 200;

    // A headline is stored with its run's state, and sent with each status.
    private const int MostDataWarningsInHeadline = 30;

    private readonly Design design = study.Design;
    private readonly State state = resumed ?? new(study.Design, study.Analysis, study.UntilPlan);

    // The replicate that was folded last, and how many more follow it at its point in its round.
    private DesignPoint? latestPoint;
    private Position latestPosition;
    private long following;

    private (long Folded, StudyCaveats Caveats)? latestCaveats;
    private AnalysisResults? latestAnalysis;
    private UntilResults? latestUntil;

    public long Folded => state.Folded;

    public long Failed => state.Failures.Count;

    public UntilProgress? Until => UntilResults()?.Progress;

    /// <summary>The replicates that the study ends with, as far as is known.</summary>
    private long Planned => state.Until is { Met: true } ? Folded : study.ReplicateCount;

    /// <summary>The look that the run ends with, or is on its way to.</summary>
    private int Look =>
        state.Until is { } until ? Math.Min(until.Looks.Count - (until.Met ? 1 : 0), study.Looks.Last) : 0;

    public void Add(ReplicateResult result)
    {
        if (state.Until is { Met: true })
        {
            return;
        }

        Fold(result);
        if (state.Until is { } until && Folded == study.Looks.ReplicatesAt(Look))
        {
            state.Analysis.CatchUp(study.Analysis);
            until.TakeLook(study.UntilPlan!, state.Outputs);
            latestUntil = null;
        }
    }

    public Headline Headline()
    {
        var headline = new AnalysisHeadlines(design, Analysis(), Along).Around(MainResult);
        headline = Sobol()?.Ahead(headline) ?? headline;
        if (study.UntilPlan is { } plan)
        {
            headline = UntilHeadline.AddedTo(headline, plan, state.Until!.EstimatesNow(plan, state.Outputs));
        }

        if (Failed > 0 && headline.Estimates.All(estimate => estimate.LeftOut is null))
        {
            var basis = $"from {Folded - Failed:N0} of {Wording.Count(Folded, "replicate")}";
            headline = headline with { Note = headline.Note.Length > 0 ? $"{headline.Note}; {basis}" : basis };
        }

        var isWhole = Folded == Planned || design.Groups.Count <= MostGroupsWithLiveCaveats;
        var ofData = study.Warnings.Count > MostDataWarningsInHeadline
            ? [.. study.Warnings.Take(MostDataWarningsInHeadline), "summary.json has more warnings about the data."]
            : study.Warnings;
        return headline with { Warnings = [.. Warnings(ofData, isWhole ? Caveats() : Caveats(withTheKinds: false))] };
    }

    public void WriteSummary(Stream json) => new StudySummary
    {
        Format = Versions.Format,
        Kind = study.Kind,
        Replicates = Folded,
        Failed = Failed,
        Planned = Planned,
        Partial = Folded < Planned,
        Failures = state.Failures.Summarise(),
        Notes = study.Notes,
        Warnings = [.. RunWarnings.OfPartial(Folded, Planned), .. Warnings(study.Warnings, Caveats())],
        Until = UntilResults()?.Summary(),
        Accuracy = Check().Accuracy,
        Outputs = study.RunsUsersCode ? [.. state.Outputs.Keys] : null,
        Analysis = Sobol()?.AddedTo(Analysis().Summary()) ?? Analysis().Summary(),
        Groups = design.ListsGroups ? Enumerable.Range(0, design.Groups.Count).Select(SummaryOf) : [],
        Sweep = design.Sweep.Axes.Count > 0 ? SweepMeans().Summarise() : null,
        Series = state.Series.Summarise(design),
        Caveats = Caveats().Placed(),
    }.WriteTo(json);

    byte[] IAggregation.Checkpoint() => Checkpoint.Write(state, study.Kinds.Build);

    private void Fold(ReplicateResult result)
    {
        var (point, position) = NextPlace();
        var named = result.Failure is null ? point.Experiment.NamedOutputs(result.Values) : [];
        Register(named);
        (state.OfGroups[point.Group] ??= new(design.IsPooled, watchesHugeValues: true))
            .Add(point, position, result, named);
        if (state.OfPoints is { } ofPoints)
        {
            (ofPoints[point.Number] ??= new(isPooled: false, watchesHugeValues: false))
                .Add(point, position, result, named);
        }

        var row = new Row(Folded - 1, point, position, result, named);
        state.Checks.Add(study.Sample, Look, row);
        state.Repeats.Add(Folded - 1, point.Experiment, result);
        state.Software.Add(result);
        state.Sobol?.Add(point, position, result, named);
        state.Analysis.Add(study.Analysis, row);
        state.Until?.Add(study.UntilPlan!, row);
        state.Series.Add(design, point, position, result);
        if (result.Failure is { } failure)
        {
            state.Failures.Add(failure);
            return;
        }

        point.Experiment.Fold(state.Tallies[point.Group] ??= Tally(point.Group), position, result.Values);
    }

    private SelfCheck Check() => SelfCheck.Of(study, state.Checks, Look);

    private UntilResults? UntilResults() => latestUntil ??= study.UntilPlan is { } plan ? new(plan, state.Until) : null;

    private (DesignPoint Point, Position Position) NextPlace()
    {
        if (following > 0)
        {
            following--;
            latestPosition = latestPosition with { Index = latestPosition.Index + 1 };
        }
        else
        {
            (var number, latestPosition) = numbering.Find(state.Folded, out following);
            latestPoint = design.Points[number];
        }

        state.Folded++;
        return (latestPoint!, latestPosition);
    }

    private void Register(IReadOnlyList<NamedOutput> named)
    {
        for (var place = 0; place < named.Count; place++)
        {
            var (name, value) = named[place];
            state.Outputs[name] = state.Outputs.GetValueOrDefault(name, true) && Means.FitsYesOrNo(value);
            if (state.Outputs.Count > MostOutputs)
            {
                throw new InvalidDataException(
                    $"The replicates name over {MostOutputs:N0} different outputs, such as "
                    + $"{Wording.Quote(name)}. Return the same names from each.");
            }
        }
    }

    /// <summary>The one list from which the console, the dashboard and the report all take their warnings.</summary>
    private IEnumerable<string> Warnings(IEnumerable<string> ofData, StudyCaveats caveats) =>
    [
        .. RunWarnings.OfFailures(design, Folded, state.FailedByGroup, state.Failures.Summarise()),
        .. UntilResults()?.Warnings() ?? [],
        .. Check().Warnings,
        .. state.Repeats.Warnings(),
        .. state.Software.Warnings(),
        .. state.Series.Warnings(state.Outputs.Keys),
        .. ofData,
        .. caveats.Warnings(),
        .. (Folded == Planned ? Sobol()?.Warnings() : null) ?? [],
        .. Analysis().Warnings().Except(ofData),
    ];

    private StudyCaveats Caveats()
    {
        latestCaveats = latestCaveats?.Folded == Folded ? latestCaveats : (Folded, Caveats(withTheKinds: true));
        return latestCaveats.Value.Caveats;
    }

    private StudyCaveats Caveats(bool withTheKinds) => new(design, design.Groups.Select((points, group) =>
    {
        if (state.Tallies[group] is not { } tally)
        {
            return [];
        }

        Caveat[] own = withTheKinds ? [.. points[0].Experiment.Caveats(tally, MeansOf(group))] : [];
        var means = MeansOf(group).All().ToList();
        return own.Concat(MeanCaveats.LeftOut(means, own)).Concat(MeanCaveats.Swamped(means));
    }));

    private GroupSummary SummaryOf(int group)
    {
        var point = design.Groups[group][0];
        var means = MeansOf(group);
        return new(
            design.SettingsOf(point, withPooled: false),
            means.Replicates,
            means.Failed,
            point.Experiment.Summarise(Tally(group), means));
    }

    /// <summary>The kind's own for one group. For a few pooled ones, theirs together. Else the sweep's.</summary>
    private Headline MainResult()
    {
        var groups = design.Groups;
        if (groups.Count is > 1 and <= MostGroupsSideBySide && design.IsPooled)
        {
            return SweepHeadline.OfGroups(design, [.. groups.Select((_, group) => HeadlineOf(group))]) ?? OfSweep();
        }

        return groups.Count == 1 ? HeadlineOf(0) : OfSweep();
    }

    private Headline HeadlineOf(int group) => design.Groups[group][0].Experiment.Headline(Tally(group), MeansOf(group));

    private Headline OfSweep()
    {
        if (design.Points[0].Responses is [var main, ..])
        {
            return Along(main.Name, main.Label);
        }

        if (state.Outputs.Keys.FirstOrDefault() is { } output)
        {
            return Along(output, output);
        }

        var first = HeadlineOf(0);
        return first with { Title = $"{first.Title}, at {design.Label(design.Points[0].Values)}" };
    }

    private Headline Along(string name, string label)
    {
        var means = SweepMeans();
        return SweepHeadline.Of(design, point => means.MeanOf(point, name), label);
    }

    private AnalysisResults Analysis() => latestAnalysis = latestAnalysis?.Folded == Folded
        ? latestAnalysis
        : new(design, study.Analysis, state.Analysis, Folded, MeansOf, state.Outputs);

    private SobolAnalysis? Sobol() => state.Sobol is { } tally ? new(design, tally) : null;

    private object Tally(int group) => state.Tallies[group] ?? design.Groups[group][0].Experiment.NewTally();

    private Means MeansOf(int group) =>
        new(state.OfGroups[group], design.Groups[group].SelectMany(point => point.Responses), state.Outputs);

    private Means MeansAt(DesignPoint point) => new(
        state.OfPoints is { } ofPoints ? ofPoints[point.Number] : state.OfGroups[point.Group],
        point.Responses,
        state.Outputs);

    private SweepMeans SweepMeans() => new(design, MeansAt, state.Outputs.Keys);

    internal sealed class State(Design design, AnalysisPlan analysis, UntilPlan? until)
    {
        public long Folded { get; set; }

        public UntilTally? Until { get; } = until is null ? null : new(until);

        public object?[] Tallies { get; } = new object[design.Groups.Count];

        public ResponseTallies?[] OfGroups { get; } = new ResponseTallies[design.Groups.Count];

        /// <summary>Null where each design point is a group.</summary>
        public ResponseTallies?[]? OfPoints { get; } =
            design.IsPooled ? new ResponseTallies[design.Points.Count] : null;

        public IEnumerable<long> FailedByGroup => OfGroups.Select(group => group?.Failed ?? 0);

        public FailureTally Failures { get; } = new();

        /// <summary>The outputs that replicates have named, in order, and whether each is only ever 0 or 1.</summary>
        public OrderedDictionary<string, bool> Outputs { get; } = [];

        public CheckTally Checks { get; } = new();

        public RepeatTally Repeats { get; } = new();

        public SoftwareTally Software { get; } = new();

        public SobolTally? Sobol { get; } = SobolTally.For(design);

        public AnalysisTally Analysis { get; } = new(analysis);

        public SeriesTally Series { get; } = new();
    }
}
