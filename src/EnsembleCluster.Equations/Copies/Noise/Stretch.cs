using System.Runtime.CompilerServices;

namespace EnsembleCluster.Equations.Copies;

/// <summary>The part of a stretch that a lane is to take. It may join and stop in the middle of a step.</summary>
/// <param name="Number">How many such stretches lie between time 0 and this one.</param>
/// <param name="Step">2 to the <paramref name="Power"/>.</param>
/// <param name="Start">The clock at which the lane joins, as <paramref name="End"/> is that at which it stops.</param>
internal readonly record struct Stretch(long Number, int Power, double Step, double Start, double End)
{
    public static Stretch None => new(0, int.MinValue, 0, 0, 0);

    public double Origin { get; } = Number * (NoisyRows.Steps * Step);

    /// <summary>In steps, as is <see cref="To"/>.</summary>
    public float From { get; private init; }

    public float To { get; private init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stretch At(double clock, double stop, int power)
    {
        var step = BitConverter.Int64BitsToDouble((long)(1023 + power) << 52);
        var perStep = BitConverter.Int64BitsToDouble((long)(1023 - power) << 52);
        var number = Math.Floor(clock * perStep * (1.0 / NoisyRows.Steps));
        var first = number * NoisyRows.Steps;
        var end = Math.Min(stop, (first + NoisyRows.Steps) * step);
        return new((long)number, power, step, clock, end)
        {
            From = (float)((clock * perStep) - first),
            To = (float)((end * perStep) - first),
        };
    }

    /// <summary>The clock after so many steps, within the lane's part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ClockAt(float steps) => steps >= To ? End : steps <= From ? Start : Origin + (steps * Step);
}
