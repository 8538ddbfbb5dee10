using EnsembleCluster.Ecology.Extinctions;
using EnsembleCluster.Engine.Checking;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Studies.Models;
using EnsembleCluster.Studies.Recording;
using EnsembleCluster.Studies.Replays;
using EnsembleCluster.Studies.Settling;
using EnsembleCluster.Studies.Webs;

namespace EnsembleCluster.Studies.Kinds.Robustness;

/// <summary>A replicate is one whole sequence of removals from one web.</summary>
internal sealed class RobustnessExperiment(
    RobustnessSettings settings, WebSource webs, Removals removals, StudyContext context)
    : Experiment<RobustnessTally, RobustnessSummary>, IRecording
{
    private static readonly Response[] OwnResponses =
    [
        new("r50", "R50, the share removed when half are gone", (_, run) => new RobustnessRun(run).R50)
        {
            Range = ValueRange.Share,
        },
        new("area", "Area under the curve of losses", (_, run) => new RobustnessRun(run).Area)
        {
            Range = ValueRange.Share,
        },
        new(
            "secondaryExtinctions",
            "Secondary extinctions per sequence (removed species excluded)",
            (_, run) => SecondaryIn(new(run)))
        {
            Range = ValueRange.NotNegative,
        },
    ];

    private readonly RunNumbering numbering = new(webs, settings.Replicates, 1);

    public override int Rounds => numbering.Rounds;

    public override long ReplicatesPerRound => numbering.ReplicatesPerRound;

    public override long UnitKey => webs.Key;

    public override SecondSolver? SecondSolver => field ??=
        removals is DynamicRemovals solved ? new RobustnessCheck(solved, numbering, settings, Outputs) : null;

    private ModelOutputs Outputs => field ??= new(removals.Equations, settings.Record.Web, OwnResults, context);

    private DeclaredResults OwnResults => new([.. numbering.Fields(), .. RobustnessRun.Fields], OwnResponses);

    public override long UnitOf(Position position) => position.Round;

    public IReadOnlyList<DeclaredTable> Tables { get; } = removals is DynamicRemovals { Source: var source }
        ? WebRecording.Declare(settings.Record, source, MostRemovals(settings, webs) * settings.Duration, context)
        : [];

    public override double[] Compute(Position position, CancellationToken cancellation) =>
        Record(position, Recorder.None, cancellation);

    public double[] Record(Position position, Recorder recorder, CancellationToken cancellation)
    {
        var followed = removals.Follow(numbering.At(position), cancellation);
        if (followed.Settled is { } settled)
        {
            WebRecording.Add(recorder, settings.Record, settled.Community, settled.System, followed.Runs, cancellation);
        }

        var measured = RobustnessRun.Measure(followed.Sequence, followed.IsBackground);
        return Outputs.Join(measured.Values, followed.Outputs, numbering.WebAt(position));
    }

    public override object Replay(Position position, CancellationToken cancellation)
    {
        var place = numbering.At(position);
        var (sequence, isBackground) = removals.Follow(place, cancellation);
        IEnumerable<string> Lost(int removal, bool inBackground) => sequence.Following(removal).ToArray()
            .Where(species => isBackground(removal, species) == inBackground)
            .Select(species => webs.Names[species]);
        var steps = Enumerable.Range(0, sequence.Removals).Select(removal => new
        {
            Removed = webs.Names[sequence.Removed(removal)],
            SecondaryExtinctions = Lost(removal, false),
            BackgroundExtinctions = Lost(removal, true),
            Gone = sequence.GoneAfter(removal + 1),
        });
        var outcome = new { sequence.R50, sequence.Area, Steps = steps };
        return ReplayJson.Join(outcome, removals.Inputs(place, cancellation));
    }

    public override Trajectory? Trace(Position position, CancellationToken cancellation) =>
        removals.Trace(numbering.At(position), cancellation);

    public override Position? PositionOf(Experiment other, Position theirs) =>
        numbering.PositionOf(((RobustnessExperiment)other).numbering.At(theirs));

    public override string? WhyNotPooledWith(Experiment other)
    {
        var theirs = (RobustnessExperiment)other;
        return numbering.WhyNotPooledWith(theirs.numbering) ?? Outputs.WhyNotPooledWith(theirs.Outputs);
    }

    protected override DeclaredResults Declare() => Outputs.Results;

    protected override RobustnessTally StartTally() => new(webs.Names.Count);

    protected override void Fold(RobustnessTally tally, Position position, double[] values) =>
        tally.Add(position.Round, webs.Key, new(values));

    protected override RobustnessSummary Summarise(RobustnessTally tally, Means means) =>
        tally.Summarise(means);

    protected override IEnumerable<Caveat> CaveatsOf(RobustnessSummary summary)
    {
        if (summary.Sequences == 0)
        {
            yield return new("nothingDone", "No species has been removed: no web had one left after settling.");
        }

        if (summary.Unfinished > 0)
        {
            var text = $"{summary.Unfinished:N0} of the {summary.Sequences:N0} sequences ran out of species to remove "
                + "before half were gone. They have no R50, and its mean leaves them out.";
            yield return new("unfinished", text) { Size = summary.Unfinished, Explains = ["r50"] };
        }
    }

    protected override Headline Headline(RobustnessSummary summary) => new(
        "Share of species removed when half are gone",
        [summary.R50.Labelled("R50")],
        summary.Sequences == 0 ? ""
        : summary.Unfinished > 0 ? $"{summary.Unfinished:N0} of {summary.Sequences:N0} sequences ended before that"
        : $"{summary.SecondaryExtinctions.Value:0.0} secondary extinctions per sequence, removed species excluded");

    private static int MostRemovals(RobustnessSettings settings, WebSource webs) =>
        settings.Order is RemovalOrder.Given ? settings.Sequence.Count : webs.Names.Count;

    // A web with nothing left after settling has no sequence.
    private static double SecondaryIn(RobustnessRun run) => run.Species > 0 ? run.Secondary : double.NaN;
}
