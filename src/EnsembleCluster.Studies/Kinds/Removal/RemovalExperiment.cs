using EnsembleCluster.Engine.Checking;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Studies.Checking;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Models;
using EnsembleCluster.Studies.Recording;
using EnsembleCluster.Studies.Replays;
using EnsembleCluster.Studies.Settling;

namespace EnsembleCluster.Studies.Kinds.Removal;

/// <summary>A replicate is the removal of one species from one settled run.</summary>
internal sealed class RemovalExperiment(RemovalSettings settings, CommunitySource source, StudyContext context)
    : Experiment<RemovalTally, RemovalSummary>, IRecording
{
    public const string SecondaryTitle = "Secondary extinctions per removal (removed species excluded)";
    public const string SlopeTitle = "Change in secondary extinctions per 100 modules";
    public const double SlopeScale = 100;

    private const int HeadlineSpecies = 5;

    private static readonly Response[] OwnResponses =
    [
        new("secondaryExtinctions", SecondaryTitle, (_, run) => new RemovalRun(run).Secondary)
        {
            Range = ValueRange.Amount,
            When = IsRemoved,
        },
        new("rescued", "Species rescued per removal", (_, run) => new RemovalRun(run).Rescued)
        {
            Range = ValueRange.Amount,
            When = IsRemoved,
        },
        new("removed", "Share of species left after settling", (_, run) => new RemovalRun(run).Removed ? 1 : 0)
        {
            Range = ValueRange.Share,
        },
    ];

    private readonly SettlingCache cache = new(settings, source.Webs, context);
    private readonly RunNumbering numbering = new(source.Webs, settings.Replicates, source.Webs.Names.Count);

    public override int Rounds => numbering.Rounds;

    public override long ReplicatesPerRound => numbering.ReplicatesPerRound;

    private ModelOutputs Outputs => field ??=
        new(source.Recipe.Equations, settings.Record.Web, OwnResults(), context, IsRemoved);

    private IReadOnlyList<string> Names => source.Webs.Names;

    public override long UnitOf(Position position) => position.Round;

    public override long UnitKey => source.Webs.Key;

    public override SecondSolver SecondSolver => field ??= new RemovalCheck(this, settings, Outputs);

    public IReadOnlyList<DeclaredTable> Tables { get; } =
    [
        .. WebRecording.Declare(settings.Record, source, settings.Duration, context),
        .. PairsTable.Declare(settings.Record, source.Webs.Names.Count),
    ];

    public override double[] Compute(Position position, CancellationToken cancellation) =>
        Compute(position, default, cancellation);

    public double[] Compute(Position position, Attempt attempt, CancellationToken cancellation) =>
        Compute(position, attempt, Recorder.None, cancellation);

    public double[] Record(Position position, Recorder recorder, CancellationToken cancellation) =>
        Compute(position, default, recorder, cancellation);

    public (Community Community, long Run) RunAt(Position position)
    {
        var place = numbering.At(position);
        return (source.InRound(place.Web), place.Run);
    }

    public override object Replay(Position position, CancellationToken cancellation)
    {
        var (settled, species) = RemovalAt(position, default, cancellation);
        var run = settled.Run.Replay(settled.Without(species), cancellation);
        bool Survived(int one) => run.Species[one].ExtinctionTime is null;
        var outcome = new
        {
            Removed = settled.Run.Has(species) ? Names[species] : null,
            SecondaryExtinctions = settled.Secondary(species, Survived).Select(one => Names[one]),
            Rescued = settled.Rescued(species, Survived).Select(one => Names[one]),
        };
        return ReplayJson.Join(outcome, run);
    }

    public override Trajectory Trace(Position position, CancellationToken cancellation)
    {
        var (settled, species) = RemovalAt(position, default, cancellation);
        return settled.Run.Trace([settled.Without(species)], cancellation);
    }

    public override Position? PositionOf(Experiment other, Position theirs) =>
        numbering.PositionOf(((RemovalExperiment)other).numbering.At(theirs));

    public override string? WhyNotPooledWith(Experiment other)
    {
        var theirs = (RemovalExperiment)other;
        return numbering.WhyNotPooledWith(theirs.numbering) ?? Outputs.WhyNotPooledWith(theirs.Outputs);
    }

    protected override DeclaredResults Declare() => Outputs.Results;

    protected override RemovalTally StartTally() => new();

    protected override void Fold(RemovalTally tally, Position position, double[] values)
    {
        var place = numbering.At(position);
        tally.Add(source.Webs, position.Round, place.Web, place.Run, place.Part, new(values));
    }

    protected override RemovalSummary Summarise(RemovalTally tally, Means means) =>
        tally.Summarise(numbering.OneWeb, means);

    protected override IEnumerable<Caveat> CaveatsOf(RemovalSummary summary) => summary.Removals == 0
        ? [new("nothingDone", "No species has been removed: none outlasted the settling.")]
        : SlowSpecies.Caveats(summary.SlowShare, "settled species", "No loss of prey can starve them in that time.")
            .Concat(summary.Regression.Caveats());

    protected override Headline Headline(RemovalSummary summary)
    {
        var mean = summary.SecondaryExtinctions.Value;
        var note = summary.Removals == 0 ? "" : $"{mean:0.00} secondary extinctions per removal";
        return numbering.OneWeb
            ? new(
                "Secondary extinctions after the most harmful removals (removed species excluded)",
                [.. summary.Keystones.Take(HeadlineSpecies).Select(one => one.SecondaryExtinctions.Labelled(one.Name))],
                note)
            : new(
                SlopeTitle,
                summary.Regression.ModuleSlopes(SlopeScale),
                summary.Regression.HasEstimates() && !summary.Regression.HasIntervals()
                    ? $"{note}; too few webs for intervals"
                    : note);
    }

    private DeclaredResults OwnResults() => new(
        [.. numbering.Fields(), Field.Text("species", at => Names[numbering.At(at).Part]), .. RemovalRun.Fields],
        OwnResponses);

    private static bool IsRemoved(double[] values) => new RemovalRun(values).Removed;

    private (SettledCommunity Settled, int Species) RemovalAt(
        Position position, Attempt attempt, CancellationToken cancellation)
    {
        var place = numbering.At(position);
        var settled = cache.Get(place, attempt, () => new SettledCommunity(
            new(source.InRound(place.Web).For(attempt), place.Run, settings.Settle, null, cancellation),
            settings.Duration,
            cancellation));
        return (settled, place.Part);
    }

    private double[] Compute(Position position, Attempt attempt, Recorder recorder, CancellationToken cancellation)
    {
        var (settled, species) = RemovalAt(position, attempt, cancellation);
        var web = settled.Run.Community.Surveyed;
        var level = web.Levels[species];
        if (!settled.Run.Has(species))
        {
            return Outputs.Join(RemovalRun.Absent(level).Values, null, web);
        }

        var run = settled.Run.Dynamics.Run(settled.Without(species), cancellation);
        WebRecording.Add(recorder, settings.Record, settled.Run.Community, settled.Run.System, [run], cancellation);
        PairsTable.Add(recorder, Names, [species], settled.Control.MeanBiomasses, run.Outcome.MeanBiomasses);
        return Outputs.Join(RemovalRun.Measure(settled, species, level, run.Outcome).Values, run.Outputs, web);
    }
}
