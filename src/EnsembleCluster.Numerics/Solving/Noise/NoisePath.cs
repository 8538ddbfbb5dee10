using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>
/// The values of some sources of noise, exactly, as functions of the clock alone. A time is an odd multiple of one
/// power of two, and so the middle of an interval whose ends are coarser. Its value is drawn given those ends (Lévy's
/// construction). One time is kept for each power, so even steps cost one normal number each.
/// </summary>
internal sealed unsafe class NoisePath
{
    /// <summary>
    /// From this power up a power of two is an anchor, which is drawn given only the anchor before it, or time 0. So a
    /// path need not start from the middle of all time.
    /// </summary>
    public const int AnchorPower = 10;

    // The path covers the clocks from −2^Coarsest to 2^Coarsest, to the nearest multiple of 2^Finest.
    private const int Coarsest = 80;
    private const int Finest = -120;

    // So few sources are quicker to draw one by one.
    private const int Few = 3;

    private readonly NoiseSource[] sources;
    private readonly Arena arena;
    private readonly Level?[] levels = new Level?[Coarsest - Finest + 1];
    private readonly Level?[] anchors = new Level?[2 * (Coarsest - AnchorPower + 1)];
    private readonly int stride;
    private readonly ulong* keys, counters;
    private readonly double* atZero;

    // A level is stale if it was drawn before the last change of the sources, or weighed before that of their times.
    private int drawing, weighing = 1;

    public NoisePath(ReadOnlySpan<NoiseSource> sources, Arena arena)
    {
        this.sources = new NoiseSource[sources.Length];
        this.arena = arena;
        stride = sources.Length <= Few ? Vector512<double>.Count : Philox.RoundUp(sources.Length);
        keys = arena.Take<ulong>(stride);
        counters = arena.Take<ulong>(stride);
        atZero = arena.Take<double>(stride);
        Follow(sources);
    }

    /// <summary>Takes up as many other sources, in the same memory.</summary>
    public void Follow(ReadOnlySpan<NoiseSource> others)
    {
        drawing++;
        for (var one = 0; one < sources.Length; one++)
        {
            var source = others[one];
            weighing += source.CorrelationTime == sources[one].CorrelationTime ? 0 : 1;
            sources[one] = source;
            keys[one] = source.Key;
            atZero[one] = source.CorrelationTime is null ? 0 : source.NormalAt(0);
        }
    }

    /// <summary>A Wiener process is 0 when the clock is. The values hold until the next call.</summary>
    /// <exception cref="NumericalFailureException">The clock is beyond the path.</exception>
    public ReadOnlySpan<double> At(double clock) => new(VectorsAt(clock), sources.Length);

    /// <summary>The same, in whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* VectorsAt(double clock) =>
        sources.Length == 0 ? atZero : ValuesAt(Math.Abs(clock) is > 1e-20 and < 1e24 ? clock : OnPath(clock));

    private static double OnPath(double clock) => Math.Abs(clock) < 1e24
        ? Math.ScaleB(Math.Round(Math.ScaleB(clock, -Finest)), Finest)
        : throw new NumericalFailureException("Noise ends at t = 1e24. Use a longer unit of time.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double* ValuesAt(double clock)
    {
        if (clock == 0)
        {
            return atZero;
        }

        var time = Dyadic.Of(clock);
        var level = levels[time.Power - Finest];
        return level?.Clock == clock && level.Drawing == drawing ? level.Values : Find(clock, time);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double* Find(double clock, Dyadic time)
    {
        var isAnchor = time.Power >= AnchorPower && time.Index is 0 or -1;
        var level = isAnchor
            ? anchors[(2 * (time.Power - AnchorPower)) - time.Index] ??= new(time.Power, stride, arena)
            : levels[time.Power - Finest] ??= new(time.Power, stride, arena);
        if (isAnchor && level.Drawing == drawing)
        {
            return level.Values;
        }

        if (level.Counter != time.Counter || level.Drawing != drawing)
        {
            Draw(level, time.Counter, isAnchor);
        }

        // All that either end rests on is the same at each coarser level, so neither overwrites the other.
        var before = ValuesAt(!isAnchor ? clock - level.Reach : time.Power > AnchorPower ? clock / 2 : 0);
        var after = isAnchor ? before : ValuesAt(clock + level.Reach);
        if (sources.Length <= Few)
        {
            level.FillFew(before, after, time.Row * stride, sources.Length);
        }
        else if (Vector512.IsHardwareAccelerated)
        {
            level.Fill<WideLanes<double>, WideLanes<float>>(before, after, time.Row * stride, sources.Length);
        }
        else
        {
            level.Fill<PortableLanes<double>, PortableLanes<float>>(before, after, time.Row * stride, sources.Length);
        }

        level.Clock = clock;
        return level.Values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(Level level, ulong counter, bool isAnchor)
    {
        if (level.Weighing != weighing)
        {
            Weigh(level, isAnchor);
        }

        (level.Counter, level.Drawing) = (counter, drawing);
        if (sources.Length > Few)
        {
            Philox.Normals(keys, counters, counter, stride, level.Normals);
        }
        else
        {
            Philox.FewNormals(new(keys, sources.Length), counter, stride, level.Normals);
        }
    }

    private void Weigh(Level level, bool isAnchor)
    {
        level.Weighing = weighing;
        var (weight, deviation) = (0.0, 0.0);
        for (var one = 0; one < sources.Length; one++)
        {
            if (one == 0 || sources[one].CorrelationTime != sources[one - 1].CorrelationTime)
            {
                (weight, deviation) = isAnchor
                    ? sources[one].Beyond(Math.Max(level.Reach / 2, 1 << AnchorPower))
                    : sources[one].Between(level.Reach);
            }

            // An anchor counts its one end twice.
            level.Weights[one] = isAnchor ? weight / 2 : weight;
            level.Deviations[one] = deviation;
        }
    }

    private sealed class Level(int power, int stride, Arena arena)
    {
        /// <summary>From a time of this level to each end of its interval.</summary>
        public double Reach { get; } = Math.ScaleB(1, power);

        public double Clock { get; set; }

        public ulong Counter { get; set; }

        public int Drawing { get; set; }

        public int Weighing { get; set; }

        public double* Values { get; } = arena.Take<double>(stride);

        public double* Weights { get; } = arena.Take<double>(stride);

        public double* Deviations { get; } = arena.Take<double>(stride);

        /// <summary>A row for each of the four times of the last draw.</summary>
        public float* Normals { get; } = arena.Take<float>(4 * stride);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void FillFew(double* before, double* after, nint row, nint count)
        {
            for (nint one = 0; one < count; one++)
            {
                var mean = Weights[one] * (before[one] + after[one]);
                Values[one] = Math.FusedMultiplyAdd(Deviations[one], Normals[row + one], mean);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Fill<T, TSingle>(double* before, double* after, nint row, nint count)
            where T : unmanaged, ILanes<T>
            where TSingle : unmanaged, ILanes<TSingle>
        {
            double* values = Values, weights = Weights, deviations = Deviations;
            var normals = Normals + row;
            for (nint at = 0; at < count; at += TSingle.Count)
            {
                TSingle.Widen(*(TSingle*)(normals + at), values + at, values + at + T.Count);
            }

            for (nint at = 0; at < count; at += T.Count)
            {
                var mean = *(T*)(weights + at) * (*(T*)(before + at) + *(T*)(after + at));
                *(T*)(values + at) = T.Fma(*(T*)(deviations + at), *(T*)(values + at), mean);
            }
        }
    }
}
