using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving;

/// <summary>
/// A stage matrix for a model that gives the whole of its Jacobian, from which the columns are chosen.
/// </summary>
internal abstract unsafe class DenseStageMatrix<T> : StageMatrix<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Beyond this many variables, an implicit step costs more than it could save.</summary>
    public const int MostVariables = 2_500;

    // As for the fused kernel, but a column's size is here its largest entry and not its sum.
    private const double Slight = 0.05;
    private const double Push = 0.2;

    // About the cube root of the rounding error, as suits a central difference.
    private const double Nudge = 6e-6;

    private readonly T* weights, rowSizes, columnSizes, point, below;
    private readonly double slight;
    private readonly int[] pivotOrder;

    // The slots in the order of their pivots, and then those that are not in use.
    private readonly int* pivots;

    /// <param name="pivotOrder">Every variable, those that damp themselves first: rows are never exchanged.</param>
    protected DenseStageMatrix(Model<T> model, int[] pivotOrder, double tolerance, Arena arena)
        : base(model, arena)
    {
        this.pivotOrder = pivotOrder;
        slight = Slight * tolerance;
        weights = arena.Take<T>(model.Height);
        rowSizes = arena.Take<T>(model.Height);
        columnSizes = arena.Take<T>(model.Height);
        point = arena.Take<T>(model.Height);
        below = arena.Take<T>(model.Height);
        pivots = arena.Take<int>(model.Height * T.Count);
        OrderPivots();
    }

    public override double Cost => CostWith(ChosenCount);

    public override int LeastWait => (int)Math.Max(1, CostWith(Model.Slots) / 8);

    /// <summary>The multiplications in one evaluation of the rates, or their like in time.</summary>
    protected abstract double RatesWork { get; }

    /// <summary>The same for the Jacobian.</summary>
    protected abstract double JacobianWork { get; }

    /// <summary>Writes every column of J, with zeros in the rows and columns of lost and unused slots.</summary>
    protected abstract void Differentiate(T* slope);

    /// <summary>Follows any move of the model's variables. They must keep their order.</summary>
    protected void OrderPivots()
    {
        var variables = new ReadOnlySpan<int>(Model.Variables, Model.Slots);
        var next = pivots;
        foreach (var variable in pivotOrder)
        {
            var slot = variables.Length == pivotOrder.Length ? variable : variables.BinarySearch(variable);
            if (slot >= 0)
            {
                *next++ = slot;
            }
        }

        for (var slot = Model.Slots; slot < Model.Height * T.Count; slot++)
        {
            *next++ = slot;
        }
    }

    /// <summary>Writes J by differences around the model's state, which needs double precision.</summary>
    protected void TakeDifferences()
    {
        var height = Model.Height;
        new Span<T>(Model.State, height).CopyTo(new Span<T>(point, height));
        for (var slot = 0; slot < Model.Slots; slot++)
        {
            var column = Columns + (slot * height);
            var weight = Model.ErrorWeight(slot / T.Count, 0);
            var nudge = Nudge / T.Read(&weight, slot % T.Count);
            var value = T.Read(point, slot);
            new Span<T>(column, height).Clear();
            T.Write(point, slot, value + nudge);
            Model.Rates(Clock, point, column);
            T.Write(point, slot, value - nudge);
            Model.Rates(Clock, point, below);
            T.Write(point, slot, value);
            for (var v = 0; v < height; v++)
            {
                column[v] = (column[v] - below[v]) / (2 * nudge);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int MarkPassive(T tau, T* slope)
    {
        Differentiate(slope);
        nint height = Model.Height;
        T* weights = this.weights, scales = point, rowSizes = this.rowSizes, columnSizes = this.columnSizes;
        for (nint v = 0; v < height; v++)
        {
            scales[v] = 1 / (weights[v] = Model.ErrorWeight(v, slope[v] * tau));
            rowSizes[v] = columnSizes[v] = 0;
        }

        // Two columns at a time, so that the rows' sums wait half as often for their last store.
        var first = Columns;
        for (nint slot = 0, slots = Model.Slots; slot < slots; slot += 2, first += 2 * height)
        {
            var isPair = slot + 1 < slots;
            var second = isPair ? first + height : first;
            T firstScale = T.At(scales, slot), secondScale = isPair ? T.At(scales, slot + 1) : 0;
            T firstLargest = 0, secondLargest = 0;
            for (nint v = 0; v < height; v++)
            {
                var one = T.Abs(first[v]) * weights[v] * firstScale;
                var other = T.Abs(second[v]) * weights[v] * secondScale;
                rowSizes[v] = rowSizes[v] + one + other;
                firstLargest = T.Worse(firstLargest, one);
                secondLargest = T.Worse(secondLargest, other);
            }

            T.Write(columnSizes, slot, T.Worst(firstLargest));
            T.Write(columnSizes, slot + 1, T.Worst(secondLargest));
        }

        // A column matters by its size times how far its variable moves in the step, or could be pushed.
        var active = 0;
        for (nint v = 0; v < height; v++)
        {
            var effect = columnSizes[v] * T.Fma(rowSizes[v], Push, T.Abs(slope[v]) * weights[v]) * (tau * tau);
            var matters = T.Above(effect, slight);
            Passive[v] = 1 - (matters & 1);
            active += BitOperations.PopCount(T.Signs(matters));
        }

        return active;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void ListChosen()
    {
        var passive = Passive;
        for (int* pivot = pivots, next = Chosen, end = next + ChosenCount; next < end; pivot++)
        {
            *next = *pivot;
            next += T.Read(passive, *pivot) < 0.5 ? 1 : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Build(T tau, int* columns, int count)
    {
        nint height = Model.Height, slots = Model.Slots;
        T* first = Columns;
        var identity = Identity;
        for (var place = 0; place < count; place++)
        {
            nint slot = columns[place];
            T* column = first + (slot * height), unit = identity.Column(slot);
            for (nint v = 0; v < height; v++)
            {
                column[v] = slot < slots ? unit[v] - (column[v] * tau) : unit[v];
            }
        }
    }

    // An implicit step has eight evaluations and solves, and an explicit one twelve evaluations.
    private double CostWith(double columns) =>
        ((8 * RatesWork) + JacobianWork + (Model.Slots * columns * (columns + 8))) / (12 * RatesWork);
}
