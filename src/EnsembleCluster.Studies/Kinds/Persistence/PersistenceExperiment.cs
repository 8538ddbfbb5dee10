using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Engine.Checking;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Studies.Checking;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Kinds.Modules;
using EnsembleCluster.Studies.Models;
using EnsembleCluster.Studies.Recording;
using EnsembleCluster.Studies.Replays;
using EnsembleCluster.Studies.Webs;

namespace EnsembleCluster.Studies.Kinds.Persistence;

/// <summary>A round is a web, and a replicate is one run on it.</summary>
internal sealed class PersistenceExperiment(PersistenceSettings settings, CommunitySource source, ModelOutputs outputs)
    : Experiment<PersistenceTally, PersistenceSummary>, IRecording
{
    public const string SlopeTitle = "Change in persistence per 1,000 modules";
    public const double SlopeScale = 1_000;

    private const int AtRisk = 5;
    private const int RunsInLanes = 512;

    // Each species' biomass takes several times the room of a run's other values.
    private const int MostRunsWithBiomasses = 10_000;

    /// <summary>Whether the summary has all its detail, for which a study of many groups has no room.</summary>
    public required bool InFull { get; init; }

    public required bool IsPooled { get; init; }

    /// <summary>Whether the summary has each species' biomass over the closing window.</summary>
    public required bool ReportsBiomasses { get; init; }

    public CommunitySource Source => source;

    /// <summary>Runs the four modules by themselves, once for the whole study.</summary>
    public required Func<ModulesSummary> InIsolation { get; init; }

    public double Duration => settings.Duration;

    public RecordSettings RecordSettings => settings.Record;

    public WebSource Webs => source.Webs;

    public ModelOutputs Outputs => outputs;

    public MassRule MassModel { get; } = settings.MassRuleInUse();

    public bool IsThePapers { get; } = source.Recipe.IsThePapers
        && settings is { Duration: 10_000, Web: { File: null, Model: WebRule.Niche, Species: 50 } };

    public override int Rounds => source.Webs.Count;

    public override long ReplicatesPerRound => settings.Replicates;

    public override int ReplicatesTogether => source.Recipe.Lanes is null ? 1 : RunsInLanes;

    public override long UnitKey => source.Webs.Key;

    public override SecondSolver SecondSolver => field ??= new PersistenceCheck(this, settings);

    public required IReadOnlyList<DeclaredTable> Tables { get; init; }

    /// <summary>Only a study of one web reports them, but it may take its runs from a larger one.</summary>
    public static bool FindsRanges(Position position) => position.Round == 0 && position.Index < MostRunsWithBiomasses;

    public override double[] Compute(Position position, CancellationToken cancellation) =>
        Compute(position, default, cancellation);

    public double[] Compute(Position position, Attempt attempt, CancellationToken cancellation) =>
        Compute(source.InRound(position.Round).For(attempt), position, Recorder.None, cancellation);

    public double[] Record(Position position, Recorder recorder, CancellationToken cancellation) =>
        Compute(source.InRound(position.Round), position, recorder, cancellation);

    public override void ComputeTogether(
        ReadOnlySpan<GroupedRun> runs, Span<double[]?> values, CancellationToken cancellation) =>
        PersistenceBatch.Compute(runs, values, cancellation);

    /// <summary>Null if it fails, which the engine then finds out and records.</summary>
    public double[]? ComputeOutsideLanes(Position position, Recorder recorder, CancellationToken cancellation)
    {
        try
        {
            return Compute(source.InRound(position.Round).OutsideLanes(), position, recorder, cancellation);
        }
        catch (NumericalFailureException)
        {
            return null;
        }
    }

    /// <summary>What a replicate stores.</summary>
    public double[] ValuesOf(
        Community community,
        BioenergeticSystem system,
        DynamicsOutcome outcome,
        IReadOnlyList<BiomassRange> ranges,
        double[] ofModel) => outputs.Join(
            PersistenceRun.Measure(community, system, Duration, outcome, ranges).Values, ofModel, community.Surveyed);

    public override object Replay(Position position, CancellationToken cancellation) =>
        ReplayedRun.Of(source.InRound(position.Round), position.Index, new(settings.Duration), cancellation);

    public override Trajectory Trace(Position position, CancellationToken cancellation) =>
        ReplayedRun.TrajectoryOf(source.InRound(position.Round), position.Index, new(settings.Duration), cancellation);

    public override string? WhyNotPooledWith(Experiment other) =>
        outputs.WhyNotPooledWith(((PersistenceExperiment)other).Outputs);

    protected override DeclaredResults Declare() => outputs.Results;

    protected override PersistenceTally StartTally() => new(this);

    protected override void Fold(PersistenceTally tally, Position position, double[] values) =>
        tally.Add(this, position, values);

    protected override PersistenceSummary Summarise(PersistenceTally tally, Means means) =>
        tally.Summarise(this, means);

    protected override PersistenceSummary Complete(PersistenceSummary summary) =>
        summary is { PaperSetUp: true, GroundedRegression: not null, Regression: { } regression }
        && regression.HasEstimates()
            ? summary with { Isolated = InIsolation() }
            : summary;

    protected override IEnumerable<Caveat> CaveatsOf(PersistenceSummary summary) => PersistenceCaveats.Of(summary);

    protected override Headline Headline(PersistenceSummary summary) => summary switch
    {
        { Regression: { } regression } when regression.HasEstimates() => new(
            SlopeTitle,
            regression.ModuleSlopes(SlopeScale),
            $"mean persistence {summary.MeanPersistence:0.000}, R² {regression.RSquared:0.00}"
            + (regression.HasIntervals() ? "" : "; too few webs for intervals")),
        { Species: { Count: > 0 } species } => new(
            "Survival of the species most at risk",
            [.. species.OrderBy(one => one.Survival).Take(AtRisk).Select(one => one.Share().Labelled(one.Name))],
            $"mean persistence {summary.MeanPersistence:0.000}"),
        _ => new("Share of species that persist", [summary.Persistence.Labelled("persistence")]),
    };

    private double[] Compute(Community community, Position position, Recorder recorder, CancellationToken cancellation)
    {
        var system = community.Draw(position.Index);
        var dynamics = community.Dynamics(system, position.Index);
        var plan = new RunPlan(Duration) { From = community.StartOf(dynamics), FindsRanges = FindsRanges(position) };
        var run = dynamics.Run(plan, cancellation);
        WebRecording.Add(recorder, settings.Record, community, system, [run], cancellation);
        return ValuesOf(community, system, run.Outcome, run.Ranges, run.Outputs);
    }
}
