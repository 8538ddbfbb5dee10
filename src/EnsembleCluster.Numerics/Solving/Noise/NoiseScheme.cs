using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>
/// One step under noise, by Shu and Osher's Runge–Kutta method of order 3, which is Heun's with a stage in the middle.
/// White noise is spread evenly over the step, and red noise is read at each stage. That converges to Stratonovich's
/// solution however the steps are chosen, so the drift is first corrected to give Itô's.
/// </summary>
internal sealed unsafe class NoiseScheme
{
    /// <summary>For a methods paragraph.</summary>
    public const string InWords =
        "a stochastic Runge–Kutta method of three stages, in steps that were halved and doubled to bound their error";

    private const int ShortestInVectors = 8;

    private readonly INoisyModel model;
    private readonly NoiseLayout layout;
    private readonly NoisePath whites, reds;
    private readonly int logarithms, slots;
    private readonly Arena arena;
    private readonly Stage first, last, middle;
    private readonly double* point, increments, drains;

    // For each variable, the value at which it stands still, and the share of its variance that Itô takes from it.
    private readonly double* gone, itoShares;

    // Above 0 for a variable, and not for the slots that share its vectors.
    private readonly double* isVariable;
    private Stage? spare;
    private bool hasLoads;

    public NoiseScheme(INoisyModel model, NoisePath whites, NoisePath reds, int logarithms, int slots, Arena arena)
    {
        this.model = model;
        this.whites = whites;
        this.reds = reds;
        this.logarithms = logarithms;
        this.slots = slots;
        this.arena = arena;
        layout = model.Layout;
        first = new(layout, sharing: null, arena);
        last = new(layout, model.HasSteadyLoads ? first : null, arena);
        middle = new(layout, model.HasSteadyLoads ? first : null, arena);
        End = new(slots, layout.Whites.Length, arena);
        point = NoisePoint.Vectors(slots, arena);
        increments = NoisePoint.Vectors(layout.Whites.Length, arena);
        drains = NoisePoint.Vectors(slots, arena);
        gone = NoisePoint.Vectors(slots, arena);
        itoShares = NoisePoint.Vectors(slots, arena);
        isVariable = NoisePoint.Vectors(slots, arena);
        for (var one = 0; one < layout.Variables; one++)
        {
            (gone[one], itoShares[one]) = one < logarithms ? (Logarithm.Gone, 0.5) : (double.NaN, 0);
            isVariable[one] = 1;
        }
    }

    /// <inheritdoc cref="Moment.Drains"/>
    public Span<double> Drains => new(drains, logarithms);

    public NoisePoint End { get; }

    public double Length { get; private set; }

    /// <summary>Of each Wiener process.</summary>
    public ReadOnlySpan<double> Increments => new(increments, layout.Whites.Length);

    /// <summary>g, at the start.</summary>
    public ReadOnlySpan<double> Loads => new(first.Loads, layout.Loads.Length);

    /// <summary>Just after a time, so that a rate that jumps there is seen from the right side.</summary>
    public static double After(double clock) => Math.BitIncrement(clock + (StepClock.Margin * Math.Abs(clock)));

    public static double Before(double clock) => -After(-clock);

    /// <summary>The bend of a step, from the drifts at its stages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T BendOf<T>(T length, T early, T middle, T late)
        where T : unmanaged, ILanes<T> =>
        length * 0.5 * T.Worse(T.Abs(late - early), T.Abs(middle + middle - early - late));

    /// <summary>All bits set in so many lanes, or in all if there are no more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T FirstLanes<T>(nint count)
        where T : unmanaged, ILanes<T> => T.Above(
        (int)count,
        MemoryMarshal.Read<T>(T.IsSingle
            ? MemoryMarshal.AsBytes<float>([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15])
            : MemoryMarshal.AsBytes<double>([0, 1, 2, 3, 4, 5, 6, 7])));

    /// <summary>What the drift at the start would add over the step.</summary>
    public double DriftOf(int variable) => Length * first.Drift[variable];

    /// <summary>What white noise adds to a variable's variance over the step.</summary>
    public double VarianceOf(int variable) => Length * first.Variance[variable];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T DriftsFrom<T>(nint variable)
        where T : unmanaged, ILanes<T> => Length * *(T*)(first.Drift + variable);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T VariancesFrom<T>(nint variable)
        where T : unmanaged, ILanes<T> => Length * *(T*)(first.Variance + variable);

    /// <summary>All bits set for each logarithm that is not lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T IsLivingFrom<T>(NoisePoint start, nint variable)
        where T : unmanaged, ILanes<T> =>
        T.Above(*(T*)(itoShares + variable), 0) & T.Above(*(T*)(start.StateVectors + variable), Logarithm.Gone);

    /// <summary>How far the change of the drift takes a variable from where Euler's step would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double BendOf(int variable)
    {
        double early = first.Drift[variable], late = last.Drift[variable];
        return Length / 2 * Math.Max(Math.Abs(late - early), Math.Abs((2 * middle.Drift[variable]) - early - late));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T BendsFrom<T>(nint variable)
        where T : unmanaged, ILanes<T> => BendOf<T>(
        Length, *(T*)(first.Drift + variable), *(T*)(middle.Drift + variable), *(T*)(last.Drift + variable));

    /// <summary>The same, for the change of g.</summary>
    public double TwistOf(int variable) => Math.Abs(last.Kick[variable] - first.Kick[variable]) / 2;

    /// <summary>What Itô's correction takes from the step, which is the mean of the twist whatever the luck.</summary>
    public double CorrectionOf(int variable) => Length * Math.Abs(first.Correction[variable]);

    /// <summary>Of each variable, for each unit of time, where the loads are steady.</summary>
    public ReadOnlySpan<double> SteadyVariances(NoisePoint at)
    {
        if (!hasLoads)
        {
            model.Hold(at.Clock, at.State);
            FindLoads(first, at.Clock, at.StateVectors);
        }

        return new(first.Variance, layout.Variables);
    }

    /// <summary>Begins a step that another will finish, after <see cref="SteadyVariances"/>. Gives g dW.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double* Shake<T>(NoisePoint from, double to)
        where T : unmanaged, ILanes<T>
    {
        Begin<T>(from, to);
        Kick<T>(first);
        return first.Kick;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take<T>(NoisePoint from, double to)
        where T : unmanaged, ILanes<T>
    {
        Begin<T>(from, to);
        var halfway = from.Clock + (Length / 2);
        T* start = (T*)from.StateVectors, end = (T*)End.StateVectors, inside = (T*)point;
        T* early = (T*)first.Change, late = (T*)last.Change, central = (T*)middle.Change;
        nint height = (layout.Variables + T.Count - 1) / T.Count;
        var opening = Math.Min(After(from.Clock), halfway);
        if (!hasLoads)
        {
            model.Hold(opening, from.State);
        }

        Evaluate(first, opening, start, height);
        for (nint v = 0; v < height; v++)
        {
            end[v] = start[v] + early[v];
        }

        ReadReds(to, End.State);
        Evaluate(last, Math.Max(Before(to), halfway), end, height);
        for (nint v = 0; v < height; v++)
        {
            inside[v] = T.Fma(early[v] + late[v], 0.25, start[v]);
        }

        ReadReds(halfway, new(point, slots));
        Evaluate(middle, halfway, inside, height);
        for (nint v = 0; v < height; v++)
        {
            var moved = T.Fma(T.Fma(central[v], 4, early[v] + late[v]), 1.0 / 6, start[v]);
            end[v] = T.Select(T.Above(((T*)isVariable)[v], 0), moved, end[v]);
        }
    }

    /// <summary>Itô's drift of a logarithm in a state, and its variance, over a step as long as the last.</summary>
    public (double Drift, double Variance) MotionOf(int logarithm, double clock, double[] state)
    {
        var stage = spare ??= new(layout, sharing: null, arena);
        state.CopyTo(new Span<double>(point, slots));
        model.Drift(clock, point, stage.Drift);
        FindLoads(stage, clock, point);
        var variance = Length * stage.Variance[logarithm];
        return ((Length * stage.Drift[logarithm]) - (variance / 2), variance);
    }

    /// <summary>The state in the last step at which a rate was first not a number. Null if there was none.</summary>
    public double[]? Stray(NoisePoint from)
    {
        bool Strays(Stage stage) => new Span<double>(stage.Change, layout.Variables).Contains(double.NaN);
        double[] Moved(Func<int, double> change) =>
            [.. from.State.ToArray().Select((value, one) => one < layout.Variables ? value + change(one) : value)];

        return Strays(first) ? [.. from.State]
            : Strays(last) ? Moved(one => first.Change[one])
            : Strays(middle) ? Moved(one => (first.Change[one] + last.Change[one]) / 4)
            : null;
    }

    /// <summary>Puts the red noise of a time into a state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReadReds(double clock, Span<double> state)
    {
        var sources = layout.Reds;
        var values = reds.VectorsAt(clock);
        for (var red = 0; red < sources.Length; red++)
        {
            state[sources[red].Slot] = values[red];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate<T>(Stage stage, double clock, T* state, nint height)
        where T : unmanaged, ILanes<T>
    {
        if (!hasLoads)
        {
            FindLoads(stage, clock, (double*)state);
        }

        if (!hasLoads || stage == first)
        {
            Kick<T>(stage);
        }

        model.Drift(clock, (double*)state, stage.Drift);
        T* drift = (T*)stage.Drift, kick = (T*)stage.Kick, change = (T*)stage.Change;
        T* variance = (T*)stage.Variance, correction = (T*)stage.Correction;
        T* drained = (T*)drains, shares = (T*)itoShares, still = (T*)gone, moves = (T*)isVariable;
        T length = Length;
        for (nint v = 0; v < height; v++)
        {
            var isLive = T.Select(T.Same(state[v], still[v]), 0, T.Above(moves[v], 0));
            var rate = (drift[v] - T.Fma(variance[v], shares[v], correction[v] + drained[v])) & isLive;
            drift[v] = rate;
            change[v] = T.Fma(length, rate, kick[v] & isLive);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin<T>(NoisePoint from, double to)
        where T : unmanaged, ILanes<T>
    {
        (Length, End.Clock) = (to - from.Clock, to);
        T* wiener = (T*)whites.VectorsAt(to), felt = (T*)from.WienerVectors, kept = (T*)End.WienerVectors;
        var steps = (T*)increments;
        for (nint v = 0, count = layout.Whites.Length; v * T.Count < count; v++)
        {
            steps[v] = wiener[v] - felt[v];
            kept[v] = wiener[v];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Kick<T>(Stage stage)
        where T : unmanaged, ILanes<T>
    {
        double* kick = stage.Kick, loads = stage.Loads, steps = increments;
        for (double* at = kick, end = kick + layout.Variables; at < end; at += T.Count)
        {
            *(T*)at = 0;
        }

        foreach (var (place, variable, white, count, isShared) in layout.Runs)
        {
            // A vector that is read across others that were just written must wait for them.
            var isShort = count < ShortestInVectors;
            for (nint at = 0; isShort && at < count; at++)
            {
                kick[variable + at] += loads[place + at] * steps[isShared ? white : white + at];
            }

            for (nint at = 0; !isShort && at < count; at += T.Count)
            {
                var push = *(T*)(loads + place + at) * (isShared ? steps[white] : *(T*)(steps + white + at));
                *(T*)(kick + variable + at) += at + T.Count > count ? push & FirstLanes<T>(count - at) : push;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindLoads(Stage stage, double clock, double* state)
    {
        var places = layout.Loads;
        Span<double> loads = new(stage.Loads, places.Length), variance = new(stage.Variance, layout.Variables);
        model.Loads(clock, new(state, slots), Length, loads, new(stage.Correction, layout.Variables));
        hasLoads = model.HasSteadyLoads;
        variance.Clear();
        for (var load = 0; load < loads.Length; load++)
        {
            variance[places[load].Variable] += loads[load] * loads[load];
        }
    }

    /// <param name="sharing">A stage that has the same noise.</param>
    private sealed class Stage(NoiseLayout layout, Stage? sharing, Arena arena)
    {
        public double* Drift { get; } = NoisePoint.Vectors(layout.Variables, arena);

        public double* Loads { get; } =
            sharing is null ? NoisePoint.Vectors(layout.Loads.Length, arena) : sharing.Loads;

        public double* Correction { get; } = NoisePoint.Vectors(layout.Variables, arena);

        /// <summary>For each unit of time.</summary>
        public double* Variance { get; } =
            sharing is null ? NoisePoint.Vectors(layout.Variables, arena) : sharing.Variance;

        /// <summary>g dW.</summary>
        public double* Kick { get; } = sharing is null ? NoisePoint.Vectors(layout.Variables, arena) : sharing.Kick;

        /// <summary>Euler's step.</summary>
        public double* Change { get; } = NoisePoint.Vectors(layout.Variables, arena);
    }
}
