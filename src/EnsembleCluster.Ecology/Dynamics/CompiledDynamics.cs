using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Equations.Copies;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>A web under a model file.</summary>
internal sealed class CompiledDynamics : WebDynamics
{
    private string[]? otherStates;

    /// <param name="bound">On a <see cref="FoodWeb"/>. This keeps it, and nothing else may move it afterwards.</param>
    /// <param name="settings">Of these, only the threshold, the closing window and the precision apply.</param>
    public CompiledDynamics(BoundModel bound, ReadOnlySpan<double> biomasses, BioenergeticParameters settings)
        : base((FoodWeb)bound.Web, settings.ClosingWindow, settings.Precision)
    {
        System = new(bound, biomasses, settings.ExtinctionThreshold);
        Start = WebState.Of(0, System.Start, Web.SpeciesCount);
    }

    public ModelSystem System { get; }

    /// <summary>If the web has lanes: those, and this run as a copy of any duration.</summary>
    public (WebLanes Lanes, Func<double, Copy?> CopyFor)? Lane { get; init; }

    public override WebState Start { get; }

    public override IReadOnlyList<string> OtherStates =>
        otherStates ??= [.. Enumerable.Range(Web.SpeciesCount, Start.Others.Length).Select(System.NameOf)];

    public override IReadOnlyList<string> OutputNames => System.OutputNames;

    public override bool DependsOnTime => System.DependsOnTime;

    public override bool IsEventful => System.Model.IsEventful;

    public override bool IsRandomInTime => System.Model.IsRandomInTime;

    public override double[] KeepingCounts(double[] moved) => System.KeepingCounts(moved);

    public override IEnumerable<StateElement> OtherElements() => System.Elements();

    internal override Problem ProblemFor(WebState from, double duration) => System.ProblemFor(duration);

    /// <summary>The pass of a run that is solved a copy to a lane.</summary>
    /// <param name="plan">From the start, with no interventions.</param>
    internal Pass PassInLane(RunPlan plan) =>
        new(this, plan, new(ProblemFor(Start, plan.Duration), System.Start, plan.Duration, Tolerance: 0))
        {
            IsInLane = true,
        };

    internal override WebRun? RunInLane(Pass pass, CancellationToken cancellation) =>
        Lane is var (lanes, copyFor) && copyFor(pass.Plan.Duration) is { } copy
            ? lanes.Run(pass, copy, cancellation)
            : null;

    private protected override (WebRun Run, Pass Pass) Settle(RunPlan plan, CancellationToken cancellation)
    {
        if (Lane is null || plan is not { Interventions: [], Precision: null } || (plan.From ?? Start) != Start)
        {
            return base.Settle(plan, cancellation);
        }

        var pass = PassInLane(plan);
        return RunInLane(pass, cancellation) is { } run ? (run, pass) : base.Settle(plan, cancellation);
    }
}
