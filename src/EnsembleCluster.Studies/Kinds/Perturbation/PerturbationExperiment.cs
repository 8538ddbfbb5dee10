using EnsembleCluster.Engine.Checking;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Studies.Checking;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Models;
using EnsembleCluster.Studies.Recording;
using EnsembleCluster.Studies.Replays;
using EnsembleCluster.Studies.Settling;

namespace EnsembleCluster.Studies.Kinds.Perturbation;

/// <summary>A replicate is one disturbance of one settled run.</summary>
internal sealed class PerturbationExperiment : Experiment<PerturbationTally, PerturbationSummary>, IRecording
{
    // The samples of all groups together, and the most and least for one.
    private const int SampledInAll = 20_000;
    private const int MostSampled = 1_000;
    private const int FewestSampled = 20;

    private readonly PerturbationSettings settings;
    private readonly ModelOutputs outputs;
    private readonly RunNumbering numbering;
    private readonly Withheld withheld;
    private readonly int sampleSize;

    public PerturbationExperiment(PerturbationSettings settings, CommunitySource source, StudyContext context)
    {
        this.settings = settings;
        withheld = Withheld.Under(source.Recipe.Equations?.Checked);
        Disturbances = new(settings, source, context);
        numbering = Disturbances.Numbering;
        var own = new DeclaredResults([.. numbering.Fields(), .. PerturbationRun.Fields(Names)], OwnResponses());
        outputs = new(source.Recipe.Equations, settings.Record.Web, own, context, IsDisturbed);
        sampleSize = Math.Clamp(SampledInAll / context.GroupCount, FewestSampled, MostSampled);
        Tables =
        [
            .. WebRecording.Declare(settings.Record, source, settings.Duration, context),
            .. PairsTable.Declare(settings.Record, Names.Count),
        ];
    }

    public DisturbanceSource Disturbances { get; }

    public override int Rounds => numbering.Rounds;

    public override long ReplicatesPerRound => numbering.ReplicatesPerRound;

    private IReadOnlyList<string> Names => numbering.Webs.Names;

    public override long UnitOf(Position position) => position.Round;

    public override long UnitKey => numbering.Webs.Key;

    public override SecondSolver SecondSolver => field ??= new PerturbationCheck(this, settings, outputs);

    public IReadOnlyList<DeclaredTable> Tables { get; }

    public override double[] Compute(Position position, CancellationToken cancellation) =>
        Compute(position, default, cancellation);

    public double[] Compute(Position position, Attempt attempt, CancellationToken cancellation) =>
        Compute(position, attempt, Recorder.None, cancellation);

    public double[] Record(Position position, Recorder recorder, CancellationToken cancellation) =>
        Compute(position, default, recorder, cancellation);

    public override object Replay(Position position, CancellationToken cancellation)
    {
        var disturbance = Disturbances.At(position, default, cancellation);
        var settled = disturbance.Control.Settled;
        var recovery = Recovery.From(disturbance, cancellation);
        var run = PerturbationRun.Of(disturbance, recovery, cancellation);
        var details = new
        {
            Disturbed = disturbance.Targets.Select(species => Names[species]),
            Lost = recovery?.Lost.Select(species => Names[species]) ?? [],
            AtRest = disturbance.Control.Rest is not null,
            SettledBiomasses = settled.State.Biomasses,
            ControlBiomasses = disturbance.Control.End.Biomasses,
            Jacobian = disturbance.Control.Rest is null || settled.Dynamics.IsEventful ? null : JacobianOf(settled),
        };
        return ReplayJson.Join(
            MainMeasure.All.ToDictionary(main => main.Name, main => run[main.Measure]),
            details,
            settled.Replay(disturbance.Plan(), cancellation));
    }

    public override Trajectory Trace(Position position, CancellationToken cancellation)
    {
        var disturbance = Disturbances.At(position, default, cancellation);
        return disturbance.Control.Settled.Trace([disturbance.Plan()], cancellation);
    }

    public override Position? PositionOf(Experiment other, Position theirs) =>
        numbering.PositionOf(((PerturbationExperiment)other).numbering.At(theirs));

    public override string? WhyNotPooledWith(Experiment other)
    {
        var theirs = (PerturbationExperiment)other;
        return settings.Duration != theirs.settings.Duration
            ? "runs of different durations have no common course of recovery"
            : withheld != theirs.withheld ? "noise or events rule some measures out in only one of their models"
            : numbering.WhyNotPooledWith(theirs.numbering) ?? outputs.WhyNotPooledWith(theirs.outputs);
    }

    protected override DeclaredResults Declare() => outputs.Results;

    protected override PerturbationTally StartTally() => new(Disturbances.Times.Marks, sampleSize);

    protected override void Fold(PerturbationTally tally, Position position, double[] values) => tally.Add(
        position.Round, numbering.Webs.Key, numbering.At(position).Part, settings.Disturbance.Biomass, new(values));

    protected override PerturbationSummary Summarise(PerturbationTally tally, Means means) => tally.Summarise(means);

    protected override IEnumerable<Caveat> CaveatsOf(PerturbationSummary summary) =>
        [.. withheld.Caveats(settings.Disturbance.IsInvasion()), .. PerturbationCaveats.Of(summary, withheld)];

    protected override Headline Headline(PerturbationSummary summary)
    {
        var time = summary.ReturnTime.Labelled("return time");
        string[] remarks =
        [
            double.IsFinite(time.Value) ? $"{time.Label} {time.Value:G4}, {time.Basis()}".TrimEnd(' ', ',') : "",
            summary.NeverReturned > 0 ? $"{summary.NeverReturned:N0} of {summary.AtRest():N0} never returned" : "",
            summary.Runs > 0 && !withheld.Has(Measure.ReturnTime)
                ? $"{summary.NotAtRest:N0} of {summary.Runs:N0} runs not at rest"
                : "",
        ];
        var note = string.Join("; ", remarks.Where(remark => remark.Length > 0));
        return settings.Disturbance.IsInvasion()
            ? new("Share of invaders alive at the end", [summary.Invaded.Labelled("invaded")], note)
            : new("Lowest ln(total biomass / the control's)", [summary.Resistance.Labelled("resistance")], note);
    }

    private static bool IsDisturbed(double[] values) => new PerturbationRun(values).IsDisturbed;

    private Response[] OwnResponses() =>
    [
        .. MainMeasure.All.Select(main =>
            new Response(main.Name, main.Label, (at, run) => main.Of(new(run), numbering.At(at).Part))
            {
                Range = main.Range,
                At = at => !withheld.Has(main.Measure) && (main.IsOfTheRun
                    ? numbering.At(at).Part == 0
                    : !main.IsOfTheInvader || settings.Disturbance.IsInvasion()),
                When = main.IsOfTheRun ? null : IsDisturbed,
            }),
        new("atRest", "Share of runs at rest", (_, run) => new PerturbationRun(run)[Measure.AtRest])
        {
            Range = ValueRange.Share,
        },
    ];

    private object JacobianOf(SettledRun settled)
    {
        var (variables, entries) = RestingState.JacobianOf(settled.State, settled.Dynamics.Linearise(settled.State));
        string[] names = [.. Names, .. settled.Dynamics.OtherStates];
        return new { Variables = variables.Select(one => names[one]), Rows = entries.Chunk(variables.Length) };
    }

    private double[] Compute(Position position, Attempt attempt, Recorder recorder, CancellationToken cancellation)
    {
        var disturbance = Disturbances.At(position, attempt, cancellation);
        var recovery = Recovery.From(disturbance, cancellation);
        if (recovery?.Disturbed is { } run)
        {
            var (control, settled) = (disturbance.Control, disturbance.Control.Settled);
            WebRecording.Add(recorder, settings.Record, settled.Community, settled.System, [run], cancellation);
            PairsTable.Add(recorder, Names, disturbance.Targets, control.MeanBiomasses, run.Outcome.MeanBiomasses);
        }

        var measured = PerturbationRun.Of(disturbance, recovery, cancellation);
        return outputs.Join(measured.Values, recovery?.Outputs, numbering.WebAt(position));
    }
}
