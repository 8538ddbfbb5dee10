using System.Runtime.CompilerServices;

namespace EnsembleCluster.Numerics.Solving;

/// <summary>
/// Gives the model's clock within a step. It stays just inside the stops on either side, so that a rate that jumps at
/// a stop is seen from the right side.
/// </summary>
internal sealed class StepClock(double origin)
{
    /// <summary>Rounding blurs the moment at which a term in t turns by up to about this share of t.</summary>
    public const double Margin = 1e-12;

    private double earliest, latest;

    /// <summary>Where the next step starts, from the start of the course.</summary>
    public double Time { get; set; }

    /// <summary>The model's clock as a step from this time first sees it.</summary>
    public double JustAfter(double time) => Math.BitIncrement(origin + time + MarginAt(time));

    public void RunTo(double stop)
    {
        earliest = JustAfter(Time);
        latest = Math.Max(earliest, origin + stop - MarginAt(stop));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double sinceStepStart) =>
        double.MinNative(double.MaxNative(origin + (Time + sinceStepStart), earliest), latest);

    // A clock that started below 0 is as coarse near 0 as it was at its start.
    private double MarginAt(double time) => Margin * Math.Max(Math.Abs(origin + time), Math.Abs(origin));
}
