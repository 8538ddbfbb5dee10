using EnsembleCluster.Ecology.Dynamics.Fused;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Equations;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>
/// A web with its equations, the built-in one or a model file's, ready to be run. Any number of threads may use it.
/// </summary>
/// <param name="closingWindow">The last share of a run, over which means are taken.</param>
internal abstract class WebDynamics(FoodWeb web, double closingWindow, SolverPrecision precision)
{
    public FoodWeb Web => web;

    public double ClosingWindow => closingWindow;

    public SolverPrecision Precision => precision;

    public abstract WebState Start { get; }

    /// <summary>A name for each state that is not a biomass, such as <c>N[1]</c>.</summary>
    public virtual IReadOnlyList<string> OtherStates => [];

    public virtual IReadOnlyList<string> OutputNames => [];

    /// <summary>Whether t appears in the rates, so that the web has no resting state.</summary>
    public virtual bool DependsOnTime => false;

    /// <summary>Whether events or noise move it too, so that its rates tell only a part of what it does.</summary>
    public virtual bool IsEventful => false;

    /// <summary>Whether chance acts on it all through a run.</summary>
    public virtual bool IsRandomInTime => false;

    public static WebDynamics Of(BioenergeticSystem system) => new FusedDynamics(system);

    /// <exception cref="NumericalFailureException">The run cannot be finished in a bounded number of steps.</exception>
    public WebRun Run(RunPlan plan, CancellationToken cancellation) =>
        Settle(plan, cancellation).Run;

    /// <summary>The same run, with its trajectory. Causes of loss are known for the built-in equation alone.</summary>
    public TracedRun Trace(RunPlan plan, CancellationToken cancellation)
    {
        var pass = Settle(plan, cancellation).Pass;
        var recorder = new TraceRecorder(this, plan.Duration);
        return recorder.Finish((pass with { Onlooker = recorder }).Run(cancellation));
    }

    /// <summary>The other states, in the elements that have a rate.</summary>
    public virtual IEnumerable<StateElement> OtherElements() => [];

    /// <summary>A start that is moved slightly, with each count of individuals put back.</summary>
    public virtual double[] KeepingCounts(double[] moved) => moved;

    /// <summary>The rates at a state, and the Jacobian there.</summary>
    public Linearisation Linearise(WebState state) => Linearisation.At(this, state, withJacobian: true);

    /// <summary>d ln B / dt for each species, or 0 if it is absent, and then d/dt of each other state.</summary>
    public double[] Rates(WebState state) => Linearisation.At(this, state, withJacobian: false).Rates;

    internal abstract Problem ProblemFor(WebState from, double duration);

    internal virtual LossLedger? NewLedger() => null;

    /// <summary>Null if it has no lane for this pass, or leaves it.</summary>
    internal virtual WebRun? RunInLane(Pass pass, CancellationToken cancellation) => null;

    private protected virtual (WebRun Run, Pass Pass) Settle(RunPlan plan, CancellationToken cancellation) =>
        PassChoice.Settle(this, plan, cancellation);
}
