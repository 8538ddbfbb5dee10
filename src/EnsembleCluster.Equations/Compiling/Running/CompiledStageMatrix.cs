using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>The stage matrix of a model file, from its symbolic derivatives.</summary>
internal sealed unsafe class CompiledStageMatrix<T>(FileModel<T> model, int[] pivotOrder, double tolerance, Arena arena)
    : DenseStageMatrix<T>(model, pivotOrder, tolerance, arena)
    where T : unmanaged, ILanes<T>
{
    private const long MostCarried = 40_000_000;

    private FileRates<T> rates = null!;
    private ChainProduct<T>? product;
    private double ratesWork, chainWork;

    protected override double RatesWork => ratesWork;

    protected override double JacobianWork => IsSliding ? 2 * Model.Slots * RatesWork : chainWork;

    private bool IsSliding => ((FileModel<T>)Model).IsSliding;

    public static bool Fits(Tables tables, int slots) =>
        slots <= MostVariables
        && slots * tables.Model.Chain.Carriers.Sum(carrier => (long)tables.SizeOf(carrier.Node)) <= MostCarried;

    /// <summary>Takes up the model's rates, at the start and whenever it has closed the gaps in its slots.</summary>
    public void Follow(FileRates<T> laid)
    {
        rates = laid;
        product = null;
        ratesWork = WorkOfRates(laid.Tables);
        chainWork = ratesWork + WorkOfChain(laid.Tables, Model.Slots);
        OrderPivots();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Differentiate(T* slope)
    {
        // The chain knows each side's rates, and not the blend of them.
        if (IsSliding)
        {
            TakeDifferences();
            return;
        }

        (product ??= new(Model, rates.Tables, rates.Routine, Columns, rates.Arena)).Run();
        for (var v = 0; v * T.Count < Model.Logarithms; v++)
        {
            var inUse = (1u << Math.Min(Model.Logarithms - (v * T.Count), T.Count)) - 1;
            for (var lost = inUse & T.Signs(Model.Living[v] - 0.5); lost != 0; lost &= lost - 1)
            {
                var slot = (v * T.Count) + int.TrailingZeroCount((int)lost);
                new Span<T>(Columns + (slot * Model.Height), Model.Height).Clear();
            }
        }
    }

    // Work is counted in the time of one multiplication in a vector.
    private static double WorkOfRates(Tables tables)
    {
        var work = 2_000.0;
        foreach (var node in tables.Model.Rates.Computed)
        {
            double size = tables.SizeOf(node);
            work += node.IsArithmetic ? 2 * size
                : node.Operation == Operation.Exp ? 20 * size
                : node.IsByElement ? 400 * size
                : DenseSum<T>.Pays(node, tables) ? size * size
                : 12.0 * tables.EdgesOf(node).Count;
        }

        return work;
    }

    private static double WorkOfChain(Tables tables, int slots)
    {
        var work = 3.0 * slots * slots;
        foreach (var (node, inflows) in tables.Model.Chain.Carriers)
        {
            foreach (var inflow in inflows)
            {
                work += inflow.Along is null ? (double)slots * tables.SizeOf(node)
                    : (inflow is RateInflow ? 32.0 : slots + 16) * tables.EdgesOf(inflow.Along).Count;
            }
        }

        return work;
    }
}
