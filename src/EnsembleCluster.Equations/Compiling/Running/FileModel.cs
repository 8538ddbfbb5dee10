using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// A compiled model file as the integrator sees it: the logarithms of its populations, and then the other states.
/// </summary>
internal sealed unsafe partial class FileModel<T> : Model<T>
    where T : unmanaged, ILanes<T>
{
    // The scale of a state that starts at 0, which has none of its own yet.
    private const double ScaleOfZero = 1e-10;
    private const double MostExcused = 1e-10;

    // A share of a state's peak.
    private const double NearZero = 1e-8;

    private readonly ModelSystem system;
    private readonly double[] drains;
    private readonly T* point, with, without;

    // For each plain state, the share of its peak below which it is not followed closely.
    private readonly T* depths;
    private readonly T* lowest, highest;
    private readonly double duration, tolerance;
    private readonly Arena arena;
    private readonly Regime? regime;
    private readonly CompiledStageMatrix<T>? stageMatrix;
    private FileRates<T> fileRates;
    private FileOutputs? fileOutputs;
    private double lastClock, lastStep;
    private bool isFreshlyLaid;

    public FileModel(ModelSystem system, Moment from, double duration, double tolerance, Arena arena)
        : base(from.Values.Length, arena)
    {
        var tables = system.Tables;
        this.system = system;
        this.duration = duration;
        this.tolerance = tolerance;
        this.arena = arena;
        Logarithms = tables.Logarithms;
        Floor = Portable.Log(system.Threshold);
        DependsOnTime = system.DependsOnTime;
        lastClock = from.Clock;
        drains = from.Drains;
        fileRates = new(this, tables, drains, system.DropsTheLost ? arena.Inner : arena);
        depths = arena.Take<T>(Height);
        lowest = arena.Take<T>(Height);
        highest = arena.Take<T>(Height);
        point = arena.Take<T>(Height);
        with = arena.Take<T>(Height);
        without = arena.Take<T>(Height);
        StartFrom(from);
        stageMatrix =
            CompiledStageMatrix<T>.Fits(tables, Slots) ? new(this, system.PivotOrder, tolerance, arena) : null;
        stageMatrix?.Follow(fileRates);
        var board = tables.Model.InRates.IsEmpty ? null : new Switchboard(tables, tables.Model.InRates);
        if (board?.Switches.Count > 0)
        {
            regime = new(tables, board, fileRates.Holding(board.Switches), Height * T.Count, duration);
            regime.Choose(from.Clock, Numbers(State));
        }

        if ((board is not null || !tables.Model.InOutputs.IsEmpty) && Safeguards.Has(Safeguard.Watch))
        {
            Watch = new ModelWatch(tables, board, regime, duration);
        }
    }

    public override IWatch? Watch { get; }

    public override bool IsOnSwitch => regime is { Sliding: not null } or { Relay.IsOn: true };

    public bool IsSliding => regime?.Sliding is not null;

    public override StageMatrix<T>? StageMatrix => stageMatrix;

    // Past these, sums of biomasses and their squares are near the end of the type's range.
    private static double HighestLogarithm => T.IsSingle ? 25 : 230;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Rates(double clock, T* state, T* rates)
    {
        if (regime is null)
        {
            fileRates.Evaluate(clock, state, rates);
        }
        else
        {
            regime.Rates(clock, Numbers(state), Numbers(rates), isWatched: Watch is not null);
        }
    }

    public override void Outputs(double clock, T* state, Span<double> outputs)
    {
        fileOutputs ??= new(system.Tables, system.Start.Length, Floor, arena);
        var blend = regime?.Sliding;
        blend?.Solve(clock, Numbers(state));

        // A relay's levels are those of the step's start, and the outputs must see the same.
        var read = regime is { Relay.IsOn: true } ? State : state;
        fileOutputs.Find(clock, Slots == system.Start.Length ? read : Unpacked(read), blend, outputs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool IsFelt(int slot, double level, double clock, double step)
    {
        // The loss may flip a switch, which the held rates would not show.
        if (regime is not null)
        {
            return true;
        }

        new Span<T>(State, Height).CopyTo(new Span<T>(point, Height));
        T.Write(point, slot, level);
        Rates(clock, point, with);
        T.Write(point, slot, Logarithm.Gone);
        Rates(clock, point, without);
        T.Write(without, slot, T.Read(with, slot));
        T effect = 0;
        for (nint v = 0; v < Height; v++)
        {
            effect = T.Worse(effect, T.Abs((with[v] - without[v]) * ErrorWeight(v, 0)));
        }

        return !(step * T.Worst(effect) < tolerance / 10);
    }

    /// <summary>
    /// A term such as N / (K + N) looks alike on both sides of its pole, so a long step could carry a nutrient over it
    /// with no sign of error. A state must therefore come close to 0 before it first passes through.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Admit(T* change)
    {
        var share = 1.0;
        for (var slot = Logarithms; slot < Slots; slot++)
        {
            var start = T.Read(State, slot);
            var end = start + T.Read(change, slot);
            var peak = Math.Max(T.Read(highest, slot), -T.Read(lowest, slot));
            var farSide = start > 0 ? -T.Read(lowest, slot) : T.Read(highest, slot);
            if (start * end < 0 && Math.Abs(start) > NearZero * peak && farSide < 1e-4 * peak)
            {
                share = Math.Min(share, 0.9 * start / (start - end));
            }
        }

        return share;
    }

    /// <summary>
    /// A state that leaves 0 at a corner, as a sum of sqrt(t − 100) does, has the same relative error in any step. Its
    /// first tiny change is therefore let pass.
    /// </summary>
    public override void ExcuseFirstChange(T* change)
    {
        for (var slot = Logarithms; slot < Slots; slot++)
        {
            var excused = Math.Min(Math.Abs(T.Read(change, slot)), MostExcused) / tolerance;
            T.Write(AbsoluteScale, slot, double.MaxNumber(T.Read(AbsoluteScale, slot), excused));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Accept(double clock)
    {
        // Under a regime the outputs evaluate the rates too, and must not change how later steps round.
        if (regime is null && !isFreshlyLaid)
        {
            fileRates.Routine.Workspace.SkipZeros();
        }

        isFreshlyLaid = false;
        (lastStep, lastClock) = (clock - lastClock, clock);
        for (var v = 0; v < Height; v++)
        {
            AbsoluteScale[v] = T.Worse(AbsoluteScale[v], T.Abs(State[v]) * depths[v]);
            lowest[v] = T.Min(lowest[v], State[v]);
            highest[v] = T.Max(highest[v], State[v]);
            var isAmount = T.Above(Living[v], 0);
            var beyond = T.Select(
                isAmount, T.Above(State[v], HighestLogarithm), T.Above(T.Abs(State[v]), T.IsSingle ? 1e30 : 1e100));
            if (T.Signs(beyond) is not 0 and var lanes)
            {
                var name = system.NameOf(Variables[(v * T.Count) + int.TrailingZeroCount((int)lanes)]);
                throw new NumericalFailureException($"{name} grows without bound, by t = {clock:g3}.");
            }

            var peak = T.Max(highest[v], -lowest[v]) * RelativeScale[v];
            if (T.IsSingle && T.Signs(T.Above(peak * SinglePrecision.ShallowestState, T.Abs(State[v]))) != 0)
            {
                throw new NumericalFailureException("A state has fallen too far for single precision.");
            }
        }
    }

    public override void ReadRanges((double Lowest, double Highest)[] ranges)
    {
        for (var slot = Logarithms; slot < Slots; slot++)
        {
            ranges[Variables[slot]] = (T.Read(lowest, slot), T.Read(highest, slot));
        }
    }

    // Rates with switches are always in double precision.
    private Span<double> Numbers(T* slots) => new(slots, Height * T.Count);

    private void StartFrom(Moment from)
    {
        for (var slot = 0; slot < Logarithms; slot++)
        {
            var amount = from.Values[slot];
            T.Write(State, slot, amount > 0 ? Portable.Log(amount) : Logarithm.Gone);
            T.Write(Living, slot, amount > 0 ? 1 : 0);
        }

        foreach (var (place, state) in fileRates.Routine.States.Index().Where(one => one.Item.Offset >= Logarithms))
        {
            // A sum of larger terms can't be followed below their rounding, but a state that scales itself can.
            var depth = system.Tables.Model.Proportional[place] ? 1e-30 : Math.Clamp(1e-14 / tolerance, 1e-9, 1);
            for (var slot = state.Offset; slot < state.Offset + state.Count; slot++)
            {
                var value = from.Values[slot];
                T.Write(State, slot, value);
                var (least, most) = from.Ranges?[slot] ?? (0, 0);
                T.Write(lowest, slot, Math.Min(least, value));
                T.Write(highest, slot, Math.Max(most, value));

                // An event that fires as a state passes 0 leaves it no size of its own.
                var peak = Math.Max(most, -least);
                var size = Math.Abs(value) < NearZero * peak ? peak : Math.Abs(value);
                T.Write(depths, slot, depth);
                T.Write(RelativeScale, slot, 1);
                T.Write(AbsoluteScale, slot, size == 0 ? ScaleOfZero : Math.Max(depth * size, 1e-200));
            }
        }
    }
}
