using System.Runtime.CompilerServices;

namespace EnsembleCluster.Equations.Copies;

/// <summary>The part of a stretch that a lane is to take. It may join and stop in the middle of a step.</summary>
internal readonly struct Stretch
{
    /// <param name="clock">At which the lane joins.</param>
    /// <param name="stop">A clock that it must not pass.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stretch(double clock, double stop, int power)
    {
        double step = PowerOfTwo(power), steps = clock * PowerOfTwo(-power);
        var number = Math.Floor(steps * (1.0 / NoisyRows.Steps));
        var first = number * NoisyRows.Steps;
        (Number, Power, Step) = (double.ConvertToIntegerNative<long>(number), power, step);
        (Origin, Start, End) = (first * step, clock, double.MinNative(stop, (first + NoisyRows.Steps) * step));
        (From, To) = ((float)(steps - first), (float)((End * PowerOfTwo(-power)) - first));
    }

    /// <summary>Its steps are of a length that no other's are.</summary>
    public static Stretch None => new(0, 0, -1000);

    /// <summary>How many such stretches lie between time 0 and this one.</summary>
    public long Number { get; }

    public int Power { get; }

    /// <summary>2 to the <see cref="Power"/>.</summary>
    public double Step { get; }

    /// <summary>The clock at which the whole stretch starts.</summary>
    public double Origin { get; }

    /// <summary>The clock at which the lane joins, as <see cref="End"/> is that at which it stops.</summary>
    public double Start { get; }

    public double End { get; }

    /// <summary>The same in steps, as is <see cref="To"/>.</summary>
    public float From { get; }

    public float To { get; }

    public static double PowerOfTwo(int power) => BitConverter.Int64BitsToDouble((long)(1023 + power) << 52);

    /// <summary>The clock after so many steps, within the lane's part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ClockAt(float steps) => steps >= To ? End : steps <= From ? Start : Origin + (steps * Step);
}
