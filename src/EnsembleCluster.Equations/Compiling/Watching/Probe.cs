using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>Works out the terms of a watchlist a number at a time, in numbers that carry bounds or slopes.</summary>
internal sealed class Probe<TNumber>
    where TNumber : struct, IProbeNumber<TNumber>
{
    private readonly Tables tables;
    private readonly Switches switches;
    private readonly Node[] varying;
    private readonly TNumber[][] values;
    private readonly ForcingCursor cursor;

    public Probe(Tables tables, Watchlist watchlist, Switches switches)
    {
        this.tables = tables;
        this.switches = switches;
        cursor = new(tables.Forcing);
        varying = Array.FindAll(watchlist.Nodes, node => node.Varies);
        values = new TNumber[tables.Model.NodeCount][];
        foreach (var node in watchlist.Nodes)
        {
            values[node.Number] =
                node.Varies ? new TNumber[tables.SizeOf(node)] : [.. tables.ValuesOf(node).Select(TNumber.Exactly)];
        }

        Slots = new TNumber[tables.Model.States.Sum(tables.SizeOf)];
    }

    /// <summary>The integrator's state, to be filled in before a run.</summary>
    public TNumber[] Slots { get; }

    public TNumber ValueOf(Node node, int place)
    {
        var array = values[node.Number];
        return array[array.Length == 1 ? 0 : place];
    }

    /// <summary>What a switch turns on. A comparison holds where this is above 0.</summary>
    public TNumber ArgumentOf(int one)
    {
        var (node, place) = switches[one];
        var last = ValueOf(node.Source, place);
        return node.IsRounding ? last : TNumber.Apply(Operation.Subtract, last, ValueOf(node.Inputs[0], place));
    }

    /// <summary>The level that a switch would have if it were not held.</summary>
    public double TrueLevelOf(int one)
    {
        var (node, place) = switches[one];
        return ScalarArithmetic.Apply(
            node.Operation, ValueOf(node.Inputs[0], place).Value, ValueOf(node.Source, place).Value);
    }

    /// <param name="levels">The value at which each switch is held.</param>
    /// <param name="decide">Gives each switch a new level, once its argument is known.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(TNumber clock, double[] levels, Func<int, double>? decide = null)
    {
        foreach (var node in varying)
        {
            var result = values[node.Number];
            if (switches.FirstOf(node) is >= 0 and var first)
            {
                for (var place = 0; place < result.Length; place++)
                {
                    levels[first + place] = decide?.Invoke(first + place) ?? levels[first + place];
                    result[place] = TNumber.Exactly(levels[first + place]);
                }
            }
            else if (node.Operation == Operation.Time)
            {
                result[0] = clock;
            }
            else if (node.Operation == Operation.Forcing)
            {
                result[0] = Along(cursor.PieceOf((Forced)node.Term!, clock.Value), clock);
            }
            else if (node.Operation == Operation.State)
            {
                Load(node, result);
            }
            else if (node.IsByElement)
            {
                for (var place = 0; place < result.Length; place++)
                {
                    result[place] = ByElement(node, place);
                }
            }
            else
            {
                Join(node, result);
            }
        }
    }

    // No step passes a corner, so one straight line holds for all that the clock stands for.
    private static TNumber Along(in ForcingPiece piece, TNumber clock)
    {
        if (piece.Slope == 0)
        {
            return TNumber.Exactly(piece.Value);
        }

        var since = TNumber.Apply(Operation.Subtract, clock, TNumber.Exactly(piece.Start));
        var rise = TNumber.Apply(Operation.Multiply, since, TNumber.Exactly(piece.Slope));
        return TNumber.Apply(Operation.Add, TNumber.Exactly(piece.Value), rise);
    }

    private void Load(Node state, TNumber[] result)
    {
        for (var place = 0; place < result.Length; place++)
        {
            var slot = Slots[tables.StateOffsets[state.State] + place];
            var isLost = state.IsLogarithm && slot.Value < Logarithm.Gone / 2;
            result[place] = isLost ? TNumber.Exactly(Logarithm.Absent) : slot;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TNumber ByElement(Node node, int place)
    {
        TNumber first = ValueOf(node.Inputs[0], place), last = ValueOf(node.Source, place);
        return node.Operation switch
        {
            Operation.Select => double.IsNaN(first.Value) ? first
                : first.Value != 0 ? ValueOf(node.Inputs[1], place)
                : last,
            Operation.Multiply when node.Inputs[0] == node.Source => TNumber.Square(first),
            _ when node.IsDiscrete => TNumber.Exactly(double.IsNaN(first.Value + last.Value)
                ? double.NaN
                : ScalarArithmetic.Apply(node.Operation, first.Value, last.Value)),
            _ => TNumber.Apply(node.Operation, first, last),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(Node node, TNumber[] result)
    {
        var edges = tables.EdgesOf(node);
        var source = values[node.Source.Number];
        var joining = node.Operation switch
        {
            Operation.Product => Operation.Multiply,
            Operation.Least => Operation.Min,
            Operation.Greatest => Operation.Max,
            _ => Operation.Add,
        };
        for (var target = 0; target < result.Length; target++)
        {
            var joined = TNumber.Exactly(node.Operation == Operation.Product ? 1 : 0);
            for (var edge = edges.Starts[target]; edge < edges.Starts[target + 1]; edge++)
            {
                var term = source[edges.Sources[edge]];
                if (node.Operation == Operation.Sum && edges.Weights[edge] != 1)
                {
                    term = TNumber.Apply(Operation.Multiply, term, TNumber.Exactly(edges.Weights[edge]));
                }

                joined = edge == edges.Starts[target] ? term : TNumber.Apply(joining, joined, term);
            }

            result[target] = joined;
        }
    }
}
