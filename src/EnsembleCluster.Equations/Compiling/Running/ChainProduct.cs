using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>Multiplies out a model's <see cref="Chain"/> of derivatives, into the columns of its Jacobian.</summary>
internal sealed unsafe class ChainProduct<T>
    where T : unmanaged, ILanes<T>
{
    // The lanes of the widest vector, so that every processor makes the same choice of method.
    private static readonly int Band = T.IsSingle ? 16 : 8;

    private readonly Model<T> model;
    private readonly Tables tables;
    private readonly BoundRoutine<T> rates;
    private readonly Workspace<T>.Step[] partials;
    private readonly ChainFactors<T> factors;
    private readonly CarriedColumns<T>[] carriers;
    private readonly T* ones;

    public ChainProduct(Model<T> model, Tables tables, BoundRoutine<T> rates, T* jacobian, Arena arena)
    {
        this.model = model;
        this.tables = tables;
        this.rates = rates;
        partials = rates.Workspace.Prepare(tables.Model.Partials);
        factors = new(model, rates, arena);
        ones = arena.Take<T>(model.Height);
        new Span<T>(ones, model.Height).Fill(1);
        var chain = tables.Model.Chain.Carriers;
        var byNode = new CarriedColumns<T>[tables.Model.NodeCount];
        carriers = new CarriedColumns<T>[chain.Length];
        for (var place = 0; place < chain.Length; place++)
        {
            var (node, inflows) = chain[place];
            var size = tables.SizeOf(node);
            var columns = node.Operation == Operation.State
                ? jacobian + (rates.States[node.State].Offset * model.Height)
                : arena.Take<T>(size * model.Height);
            var carrier = carriers[place] = new(columns, size, model.Height, inflows.Length, arena);
            byNode[node.Number] = carrier;
            foreach (var inflow in inflows)
            {
                if (inflow is CarriedInflow carried)
                {
                    Add(carrier, node, carried, byNode[carried.From.Number]);
                }
                else
                {
                    Add(carrier, node, (RateInflow)inflow);
                }
            }
        }
    }

    /// <summary>Follows an evaluation of the rates, and reads what that left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run()
    {
        rates.Workspace.Run(partials);
        factors.Refresh();
        foreach (var carrier in carriers)
        {
            carrier.Write();
        }
    }

    private void Add(CarriedColumns<T> carrier, Node node, CarriedInflow inflow, CarriedColumns<T> from)
    {
        var scale = factors.Of(inflow.Scale, tables.SizeOf(node));
        if (inflow.Along is { } along)
        {
            carrier.AddSums(from, tables.EdgesOf(along), OnEdges(inflow, along), scale);
        }
        else if (node.Space.IsWhole && !inflow.From.Space.IsWhole)
        {
            var size = tables.SizeOf(inflow.From);
            carrier.AddSums(from, Edges.FromOne(size), factors.Of(inflow.OnEdges, size), scale);
        }
        else
        {
            carrier.AddMatrix(from.Columns, model.Height, ones, scale);
        }
    }

    private void Add(CarriedColumns<T> carrier, Node node, RateInflow inflow)
    {
        var rows = rates.States[inflow.State];
        var onRows = factors.InRowsOf(inflow.State, inflow.OnRows);
        var scale = factors.Of(inflow.Scale, tables.SizeOf(node));
        if (inflow.Along is not { } along)
        {
            if (node.Space.IsWhole)
            {
                carrier.AddMatrix(ones, 0, onRows, scale);
            }
            else
            {
                carrier.AddDiagonal(rows.Offset, onRows, ones, scale);
            }
        }
        else if (MatrixOf(inflow, along) is { } matrix)
        {
            carrier.AddMatrix(matrix.Column(0), Model<T>.HeightFor(rows.Count), onRows, scale);
        }
        else
        {
            carrier.AddEntries(tables.EdgesOf(along), rows.Offset, onRows, OnEdges(inflow, along), scale);
        }
    }

    // The rates' own matrix serves if it holds the very factors, and its columns are as long as the Jacobian's.
    private LinkMatrix<T>? MatrixOf(RateInflow inflow, Node along) =>
        inflow.State == 0
        && inflow.OnEdges == along.Inputs[0]
        && (tables.SizeOf(along) - 1) / Band == (model.Slots - 1) / Band
            ? rates.Workspace.MatrixOf(along)
            : null;

    private T* OnEdges(Inflow inflow, Node along) => factors.Of(inflow.OnEdges, tables.EdgeSpaceSizeOf(along));
}
