using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>A path along which only the clock moves.</summary>
/// <param name="values">The slots, or null if they are not known.</param>
internal sealed class HeldPath(double origin, double[]? values) : IPath
{
    private readonly StepClock clock = new(origin);

    public double Length { get; private set; }

    /// <param name="time">From the course's start.</param>
    public HeldPath Along(double time, double length)
    {
        Length = length;
        clock.Time = time;
        clock.RunTo(time + length);
        return this;
    }

    public double ClockAt(double share) => clock.At(Length * share);

    public void Read(double share, Span<double> slots)
    {
        slots.Fill(double.NaN);
        values?.CopyTo(slots);
    }

    public (double Start, double End, double LeastSlope, double MostSlope) Over(int slot, double from, double to) =>
        values is null ? (double.NaN, double.NaN, double.NaN, double.NaN) : (values[slot], values[slot], 0, 0);
}
