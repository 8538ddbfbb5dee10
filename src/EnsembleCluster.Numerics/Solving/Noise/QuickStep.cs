using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>The drift of a model that has logarithms alone and reads no clock, in single precision.</summary>
internal unsafe interface IQuickDrift<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Where the state is to be put, with <see cref="Logarithm.Absent"/> for what is lost.</summary>
    T* Point { get; }

    /// <summary>The rates there, which hold until the next call.</summary>
    T* Find();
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
    private readonly TSingle* start = Floats(slots, arena), point = drift.Point, kicks = Floats(slots, arena);
    private readonly TSingle* early = Floats(slots, arena), late = Floats(slots, arena), live = Floats(slots, arena);
    private readonly TSingle* variances = Floats(slots, arena), drains = Floats(slots, arena);
    private readonly TSingle* isVariable = Floats(slots, arena);
    private bool isHigh;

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

        for (var v = 0; v < height; v++)
        {
            isVariable[v] = NoiseScheme.FirstLanes<TSingle>(steady.Length - (v * TSingle.Count));
        }
    }

    /// <summary>Leaves the step in the scheme's <see cref="NoiseScheme.End"/>.</summary>
    /// <returns>Its error, as a share of what is wanted. It is not finite if floats can't follow the step.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Take(NoisePoint from, double to, NoisePace pace, double floor)
    {
        Begin(from, (T*)scheme.Shake<T>(from, to));
        TSingle* start = this.start, point = this.point, early = this.early, late = this.late;
        TSingle* kicks = this.kicks, live = this.live, drains = this.drains;
        nint height = this.height;
        var rates = drift.Find();
        TSingle length = scheme.Length;
        for (nint v = 0; v < height; v++)
        {
            var rate = (rates[v] - drains[v]) & live[v];
            early[v] = rate;
            point[v] = TSingle.Fma(length, rate, start[v] + kicks[v]);
        }

        rates = DriftAt(to);
        length = scheme.Length / 4;
        for (nint v = 0; v < height; v++)
        {
            var rate = (rates[v] - drains[v]) & live[v];
            late[v] = rate;
            point[v] = TSingle.Fma(length, early[v] + rate, TSingle.Fma(kicks[v], 0.5, start[v]));
        }

        rates = DriftAt(from.Clock + (scheme.Length / 2));
        Finish((T*)from.StateVectors, rates, floor);
        scheme.ReadReds(to, scheme.End.State);
        return isHigh ? double.NaN : ErrorOf(rates, pace);
    }

    private static TSingle* Floats(int count, Arena arena) => arena.Take<TSingle>((count / TSingle.Count) + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TSingle Narrowed(T* pair) => TSingle.Narrow((double*)pair, (double*)(pair + 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Begin(NoisePoint from, T* pushed)
    {
        TSingle* start = this.start, point = this.point, kicks = this.kicks, live = this.live;
        var state = (T*)from.StateVectors;
        for (nint v = 0, end = height; v < end; v++)
        {
            var level = Narrowed(state + (2 * v));
            var isLive = TSingle.Above(level, Logarithm.Gone) & isVariable[v];
            live[v] = isLive;
            point[v] = start[v] = TSingle.Select(isLive, level, Logarithm.Absent);
            kicks[v] = Narrowed(pushed + (2 * v)) & isLive;
        }

        foreach (var red in layout.Reds)
        {
            TSingle.Write(point, red.Slot, from.StateVectors[red.Slot]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TSingle* DriftAt(double clock)
    {
        var sources = layout.Reds;
        var values = reds.VectorsAt(clock);
        for (var red = 0; red < sources.Length; red++)
        {
            TSingle.Write(point, sources[red].Slot, values[red]);
        }

        return drift.Find();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Finish(T* state, TSingle* rates, double floor)
    {
        var end = (T*)scheme.End.StateVectors;
        TSingle sixth = scheme.Length / 6, safe = floor + SafeHeight, low = 0, high = 0;
        for (nint v = 0; v < height; v++, end += 2, state += 2)
        {
            var middle = (rates[v] - drains[v]) & live[v];
            var change = TSingle.Fma(sixth, TSingle.Fma(middle, 4, early[v] + late[v]), kicks[v]);
            TSingle.Widen(change, (double*)end, (double*)(end + 1));
            end[0] += state[0];
            end[1] += state[1];
            low = TSingle.Select(TSingle.Above(safe, TSingle.Min(start[v], start[v] + change)) & live[v], -1, low);
            high = TSingle.Max(high, start[v]);
        }

        IsLow = TSingle.Signs(low) != 0;
        isHigh = TSingle.Signs(TSingle.Above(high, HighestLogarithm)) != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private double ErrorOf(TSingle* rates, NoisePace pace)
    {
        TSingle length = scheme.Length, worst = 0;
        var judge = pace.JudgeOfLogarithms<TSingle>();
        for (nint v = 0; v < height; v++)
        {
            var bend = NoiseScheme.BendOf(length, early[v], rates[v] - drains[v], late[v]);
            worst = TSingle.Worse(worst, judge.SquareErrorOf(length * early[v], length * variances[v], bend) & live[v]);
        }

        return Math.Sqrt(TSingle.Worst(worst));
    }
}
