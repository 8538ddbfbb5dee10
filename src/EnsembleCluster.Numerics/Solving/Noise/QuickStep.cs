using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>The drift of a model that has logarithms alone, in single precision.</summary>
internal unsafe interface IQuickDrift<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The rates hold until the next call.</summary>
    T* At(double clock, T* state);
}

/// <summary>
/// The step of a <see cref="NoiseScheme"/> with its stages in floats, for logarithms under steady loads. The state and
/// the path stay in doubles, so no rounding adds up.
/// </summary>
/// <typeparam name="T">Lanes of doubles.</typeparam>
/// <typeparam name="TSingle">Lanes of floats, of the same width.</typeparam>
internal sealed unsafe class QuickStep<T, TSingle>(
    IQuickDrift<TSingle> drift, NoiseScheme scheme, NoiseLayout layout, NoisePath reds, int slots, Arena arena)
    where T : unmanaged, ILanes<T>
    where TSingle : unmanaged, ILanes<TSingle>
{
    // Past this, sums of biomasses and their squares are near the end of a float's range.
    private const double HighestLogarithm = 25;

    // No step that is kept has the variance to touch the threshold from this far above it.
    private const double SafeHeight = 4;

    private readonly int height = (layout.Variables + TSingle.Count - 1) / TSingle.Count;
    private readonly TSingle* start = Floats(slots, arena), point = Floats(slots, arena), kicks = Floats(slots, arena);
    private readonly TSingle* early = Floats(slots, arena), late = Floats(slots, arena), live = Floats(slots, arena);
    private readonly TSingle* variances = Floats(slots, arena), drains = Floats(slots, arena);

    /// <summary>Whether the last step came anywhere near the threshold.</summary>
    public bool IsLow { get; private set; }

    /// <summary>Follows a jump, which may have changed what is drained.</summary>
    public void Resume(NoisePoint from)
    {
        var steady = scheme.SteadyVariances(from);
        for (var one = 0; one < steady.Length; one++)
        {
            TSingle.Write(variances, one, steady[one]);
            TSingle.Write(drains, one, (steady[one] / 2) + scheme.Drains[one]);
        }
    }

    /// <summary>Leaves the step in the scheme's <see cref="NoiseScheme.End"/>.</summary>
    /// <returns>Its error, as a share of what is wanted. It is not finite if floats can't follow the step.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Take(NoisePoint from, double to, NoisePace pace, double floor)
    {
        TSingle* start = this.start, point = this.point, early = this.early, late = this.late;
        TSingle* kicks = this.kicks, live = this.live, drains = this.drains;
        nint height = this.height;
        T* state = (T*)from.StateVectors, pushed = (T*)scheme.Shake<T>(from, to);
        for (nint v = 0; v < height; v++)
        {
            var level = point[v] = start[v] = Narrowed(state + (2 * v));
            live[v] = TSingle.Above(level, Logarithm.Gone);
            kicks[v] = Narrowed(pushed + (2 * v));
        }

        live[height - 1] &= NoiseScheme.FirstLanes<TSingle>(layout.Variables - ((height - 1) * TSingle.Count));
        var (step, sources) = (scheme.Length, layout.Reds);
        for (var red = 0; red < sources.Length; red++)
        {
            TSingle.Write(point, sources[red].Slot, from.StateVectors[sources[red].Slot]);
        }

        TSingle length = step;
        var rates = drift.At(from.Clock, point);
        for (nint v = 0; v < height; v++)
        {
            var rate = early[v] = (rates[v] - drains[v]) & live[v];
            var kick = kicks[v] &= live[v];
            point[v] = TSingle.Fma(length, rate, start[v] + kick);
        }

        rates = DriftAt(to);
        for (nint v = 0; v < height; v++)
        {
            var rate = late[v] = (rates[v] - drains[v]) & live[v];
            point[v] = TSingle.Fma(length * 0.25, early[v] + rate, TSingle.Fma(kicks[v], 0.5, start[v]));
        }

        rates = DriftAt(from.Clock + (step / 2));
        var end = (T*)scheme.End.StateVectors;
        TSingle worst = 0, safe = floor + SafeHeight;
        uint low = 0, high = 0;
        var judge = pace.JudgeOfLogarithms<TSingle>();
        for (nint v = 0; v < height; v++)
        {
            var middle = (rates[v] - drains[v]) & live[v];
            var change = TSingle.Fma(length * (1.0 / 6), TSingle.Fma(middle, 4, early[v] + late[v]), kicks[v]);
            TSingle.Widen(change, (double*)(end + (2 * v)), (double*)(end + (2 * v) + 1));
            end[2 * v] += state[2 * v];
            end[(2 * v) + 1] += state[(2 * v) + 1];
            var bend = NoiseScheme.BendOf(length, early[v], middle, late[v]);
            worst = TSingle.Worse(worst, judge.SquareErrorOf(length * early[v], length * variances[v], bend) & live[v]);
            low |= TSingle.Signs(TSingle.Above(safe, TSingle.Min(start[v], start[v] + change)) & live[v]);
            high |= TSingle.Signs(TSingle.Above(start[v], HighestLogarithm) & live[v]);
        }

        scheme.ReadReds(to, scheme.End.State);
        IsLow = low != 0;
        return high != 0 ? double.NaN : Math.Sqrt(TSingle.Worst(worst));
    }

    private static TSingle* Floats(int count, Arena arena) => arena.Take<TSingle>((count / TSingle.Count) + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TSingle Narrowed(T* pair) => TSingle.Narrow((double*)pair, (double*)(pair + 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TSingle* DriftAt(double clock)
    {
        var sources = layout.Reds;
        var values = reds.VectorsAt(clock);
        for (var red = 0; red < sources.Length; red++)
        {
            TSingle.Write(point, sources[red].Slot, values[red]);
        }

        return drift.At(clock, point);
    }
}
