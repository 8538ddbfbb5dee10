using System.Runtime.Intrinsics;
using EnsembleCluster.Ecology.Dynamics.Lanes;

namespace EnsembleCluster.Ecology.Dynamics.Tuned;

/// <summary>One integration of a system.</summary>
/// <param name="Tolerance">The largest error in any ln B that a step may make at the start.</param>
internal readonly record struct Pass(BioenergeticSystem System, double Duration, Scales Scales, double Tolerance)
{
    private const double QuickTolerance = 3e-3;
    private const double TwinTolerance = 3.6e-3;
    private const double TightTolerance = 1e-10;

    // A late error has less time to grow, so a precise pass lets its tolerance rise by this factor over the run.
    private const double TightEasing = 1e6;

    public TraceRecorder? Recorder { get; init; }

    private double Easing { get; init; } = 1;

    /// <summary>Solves a system quickly, and again precisely if it is chaotic. Gives the pass that stands.</summary>
    public static (DynamicsOutcome Outcome, Pass Pass) Settle(
        BioenergeticSystem system, double duration, CancellationToken cancellation)
    {
        SystemCheck.Require(system, duration);
        var quick = system.Parameters.Precision == SolverPrecision.Standard;
        var pass = new Pass(system, duration, Scales.Of(system, duration), quick ? QuickTolerance : TightTolerance);
        var (outcome, steps) = pass.Run(cancellation);
        var twin = pass with { Tolerance = TwinTolerance };
        if (quick && Chaos.IsSuspected(outcome, steps) && Chaos.Parts(outcome, twin.Run(cancellation).Outcome))
        {
            pass = pass with { Tolerance = TightTolerance, Easing = TightEasing };
            outcome = pass.Run(cancellation).Outcome;
        }

        return (outcome, pass);
    }

    public double ToleranceAt(double time) => Easing == 1 ? Tolerance : Tolerance * Math.Pow(Easing, time / Duration);

    public (DynamicsOutcome Outcome, int Steps) Run(CancellationToken cancellation) =>
        Tolerance >= QuickTolerance && Scales.FitSinglePrecision ? Run<float>(cancellation) : Run<double>(cancellation);

    private (DynamicsOutcome, int) Run<TReal>(CancellationToken cancellation)
        where TReal : unmanaged => Vector512.IsHardwareAccelerated
        ? Integrator<WideLanes<TReal>>.Run(this, cancellation)
        : Integrator<PortableLanes<TReal>>.Run(this, cancellation);
}
