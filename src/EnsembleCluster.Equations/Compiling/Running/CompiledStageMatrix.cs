using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Multiplies out a model's chain of derivatives, from the rates back to the states. Each element of a node carries the
/// derivatives of all the rates by that element, so what reaches a state is that state's column of the Jacobian.
/// </summary>
internal sealed unsafe class CompiledStageMatrix<T>(
    FileModel<T> model, Tables tables, BoundRoutine<T> rates, int[] pivotOrder, double tolerance, Arena arena)
    : DenseStageMatrix<T>(model, pivotOrder, tolerance, arena)
    where T : unmanaged, ILanes<T>
{
    private const long MostCarried = 40_000_000;

    private readonly Arena memory = arena;
    private readonly Chain chain = tables.Model.Chain;
    private readonly double chainWork = WorkOfChain(tables, model.Slots);
    private Workspace<T>.Step[]? partials;
    private Carrier<T>[] carriers = [];

    protected override double RatesWork { get; } = WorkOfRates(tables);

    protected override double JacobianWork => IsSliding ? 2 * Model.Slots * RatesWork : chainWork;

    private bool IsSliding => ((FileModel<T>)Model).IsSliding;

    public static bool Fits(Tables tables, int slots) =>
        slots <= MostVariables
        && slots * tables.Model.Chain.Carriers.Sum(node => (long)tables.SizeOf(node)) <= MostCarried;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Differentiate(T* slope)
    {
        // The chain knows each side's rates, and not the blend of them.
        if (IsSliding)
        {
            TakeDifferences();
            return;
        }

        rates.Workspace.Run(partials ??= Prepare());
        foreach (var node in chain.Carriers)
        {
            carriers[node.Number].Forget();
        }

        foreach (var start in chain.Starts)
        {
            Seed(start);
        }

        foreach (var link in chain.Links)
        {
            Carry(link);
        }

        foreach (var state in tables.Model.States)
        {
            carriers[state.Number].FillIn();
        }

        for (var species = 0; species < Model.Logarithms; species++)
        {
            if (IsLost(species))
            {
                new Span<T>(Columns + (species * Model.Height), Model.Height).Clear();
            }
        }
    }

    // Work is counted in the time of one multiplication in a vector.
    private static double WorkOfRates(Tables tables) => 2_000 + tables.Model.Rates.Computed.Sum(node =>
        node.IsArithmetic ? 2.0 * tables.SizeOf(node)
        : node.Operation == Operation.Exp ? 20.0 * tables.SizeOf(node)
        : node.IsByElement ? 400.0 * tables.SizeOf(node)
        : DenseSum<T>.Pays(node, tables) ? (double)tables.SizeOf(node) * tables.SizeOf(node)
        : 12.0 * tables.EdgesOf(node).Count);

    private static double WorkOfChain(Tables tables, int slots) =>
        (2.0 * WorkOfRates(tables)) + (4.0 * slots * slots) + (1.5 * (slots + 32) * tables.Model.Chain.Links.Sum(link =>
            link.Along is null ? tables.SizeOf(link.Node) : tables.EdgesOf(link.Along).Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsLost(int slot) => slot < Model.Logarithms && T.Read(Model.Living, slot) == 0;

    private Workspace<T>.Step[] Prepare()
    {
        carriers = new Carrier<T>[tables.Model.NodeCount];
        foreach (var node in chain.Carriers)
        {
            var size = tables.SizeOf(node);
            var columns = node.Operation == Operation.State
                ? Columns + (rates.States[node.State].Offset * Model.Height)
                : memory.Take<T>(size * Model.Height);
            carriers[node.Number] = new(columns, size, Model.Height, memory);
        }

        return rates.Workspace.Prepare(tables.Model.Partials);
    }

    // Each element here belongs to one rate, so single numbers do.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Seed(ChainStart start)
    {
        var rows = rates.States[start.State];
        var direct = PartialOf(start.Partial);
        if (start.Next is not { Along: { } along } next)
        {
            var carrier = carriers[start.On.Number];
            var stride = start.On.Space.IsWhole ? 0 : 1;
            for (var element = 0; element < rows.Count; element++)
            {
                if (!IsLost(rows.Offset + element))
                {
                    carrier.Add(element * stride, rows.Offset + element, direct[element]);
                }
            }

            return;
        }

        var onward = PartialOf(next.Partial);
        var edges = tables.EdgesOf(along);
        var to = carriers[next.On.Number];
        for (var element = 0; element < rows.Count; element++)
        {
            var row = rows.Offset + element;
            if (!IsLost(row) && direct[element] != 0)
            {
                to.AddToRow(row, direct[element], edges, element, onward);
            }
        }
    }

    private void Carry(Dependence link)
    {
        var from = carriers[link.Node.Number];
        var to = carriers[link.On.Number];
        if (link.Along is null)
        {
            to.AddEach(from, PartialOf(link.Partial));
        }
        else
        {
            to.AddAlong(tables.EdgesOf(link.Along), from, PartialOf(link.Partial));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Partials<T> PartialOf(Node node) => new(rates.Workspace[node], node.Space.IsWhole);
}
