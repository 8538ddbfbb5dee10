using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>
/// The values of some sources of noise, exactly, as functions of the clock alone. A time is an odd multiple of one
/// power of two, and so the middle of an interval whose ends are coarser. Its value is drawn given those ends (Lévy's
/// construction). One time is kept for each power, so even steps cost one normal number each.
/// </summary>
internal sealed class NoisePath(NoiseSource[] sources)
{
    // The path covers the clocks from −2^Coarsest to 2^Coarsest, to the nearest multiple of 2^Finest.
    private const int Coarsest = 80;
    private const int Finest = -120;

    private readonly Level?[] levels = new Level?[Coarsest - Finest + 1];
    private readonly double[] atZero = [.. sources.Select(one => one.CorrelationTime is null ? 0 : one.NormalAt(0))];

    /// <summary>A Wiener process is 0 when the clock is. The values hold until the next call.</summary>
    /// <exception cref="NumericalFailureException">The clock is beyond the path.</exception>
    public ReadOnlySpan<double> At(double clock)
    {
        if (sources.Length == 0)
        {
            return [];
        }

        return Math.Abs(clock) < Math.ScaleB(1, Coarsest)
            ? ValuesAt(Math.Abs(clock) < 1e-20 ? Math.ScaleB(Math.Round(Math.ScaleB(clock, -Finest)), Finest) : clock)
            : throw new NumericalFailureException("Noise ends at t = 1e24. Use a longer unit of time.");
    }

    private static int PowerOfLowestBit(double clock)
    {
        var bits = BitConverter.DoubleToUInt64Bits(Math.Abs(clock));
        return (int)(bits >> 52) - 1075 + BitOperations.TrailingZeroCount(bits | (1UL << 52));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] ValuesAt(double clock)
    {
        if (clock == 0)
        {
            return atZero;
        }

        var power = PowerOfLowestBit(clock);
        var level = levels[power - Finest] ??= new(sources, power);
        if (level.Clock != clock)
        {
            // All that either end rests on is the same at each coarser level, so neither overwrites the other.
            var before = power == Coarsest ? atZero : ValuesAt(clock - level.Reach);
            var after = power == Coarsest ? atZero : ValuesAt(clock + level.Reach);
            for (var one = 0; one < sources.Length; one++)
            {
                var (weight, deviation) = level.Bridges[one];
                level.Values[one] = (weight * (before[one] + after[one])) + (deviation * sources[one].NormalAt(clock));
            }

            level.Clock = clock;
        }

        return level.Values;
    }

    private sealed class Level
    {
        public Level(NoiseSource[] sources, int power)
        {
            Reach = Math.ScaleB(1, power);
            Values = new double[sources.Length];
            Bridges = new (double, double)[sources.Length];
            for (var one = 0; one < sources.Length; one++)
            {
                var time = sources[one].CorrelationTime;
                Bridges[one] = one > 0 && time == sources[one - 1].CorrelationTime ? Bridges[one - 1]
                    : power == Coarsest ? FromZero(time)
                    : Between(time);
            }
        }

        /// <summary>From a time of this level to each end of its interval.</summary>
        public double Reach { get; }

        public double Clock { get; set; } = double.NaN;

        public double[] Values { get; }

        /// <summary>The weight of each end in the mean of the middle, and the deviation about that mean.</summary>
        public (double Weight, double Deviation)[] Bridges { get; }

        private (double, double) Between(double? correlationTime)
        {
            if (correlationTime is not { } time)
            {
                return (0.5, Math.Sqrt(Reach / 2));
            }

            var correlation = Portable.Exp(-Reach / time);
            return (correlation / (1 + (correlation * correlation)), Math.Sqrt(Portable.Tanh(Reach / time)));
        }

        private (double, double) FromZero(double? correlationTime) => correlationTime is { } time
            ? (Portable.Exp(-Reach / time) / 2, Math.Sqrt(-Portable.ExpM1(-2 * Reach / time)))
            : (0, Math.Sqrt(Reach));
    }
}
