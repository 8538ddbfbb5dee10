using System.Runtime.Intrinsics;
using EnsembleCluster.Ecology.Dynamics.Lanes;
using EnsembleCluster.Ecology.Dynamics.Reference;
using EnsembleCluster.Ecology.Dynamics.Tuned;
using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>Runs the bioenergetic model. Any number of threads may call it at once.</summary>
public static class BioenergeticSolver
{
    /// <summary>Follows the system from time 0 to <paramref name="duration"/>.</summary>
    /// <exception cref="NumericalFailureException">The run cannot be finished in a bounded number of steps.</exception>
    public static DynamicsOutcome Solve(
        BioenergeticSystem system, double duration, CancellationToken cancellation = default)
    {
        SystemCheck.Require(system, duration);
        return Run(system, duration, null, cancellation);
    }

    /// <summary>The same run as <see cref="Solve"/>, with its trajectory and the cause of each extinction.</summary>
    public static DynamicsTrace Trace(
        BioenergeticSystem system, double duration, CancellationToken cancellation = default)
    {
        SystemCheck.Require(system, duration);
        var recorder = new TraceRecorder(system);
        return recorder.Finish(Run(system, duration, recorder, cancellation), duration);
    }

    private static DynamicsOutcome Run(
        BioenergeticSystem system, double duration, TraceRecorder? recorder, CancellationToken cancellation)
    {
        var scales = Scales.Of(system, duration);
        return !scales.Fits ? ReferenceSolver.Solve(system, duration, 1e-6, recorder, cancellation)
            : Vector512.IsHardwareAccelerated
                ? TunedSolver<WideLanes>.Solve(system, duration, scales.Reach, recorder, cancellation)
                : TunedSolver<PortableLanes>.Solve(system, duration, scales.Reach, recorder, cancellation);
    }
}
