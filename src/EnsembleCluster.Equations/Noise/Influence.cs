namespace EnsembleCluster.Equations.Compiling;

/// <summary>Finds whose noise depends on which variables, whatever their values, on one replicate's web.</summary>
internal sealed class Influence
{
    private readonly Tables tables;
    private readonly CompiledNoise noise;
    private readonly bool[][] reached;
    private readonly Node[] smooth;

    public Influence(Tables tables)
    {
        this.tables = tables;
        noise = tables.Model.Noise!;
        smooth = Array.FindAll(noise.KickNodes, node => node.DependsOnState && !node.IsDiscrete);
        reached = new bool[tables.Model.NodeCount][];
        foreach (var node in noise.KickNodes)
        {
            reached[node.Number] = new bool[tables.SizeOf(node)];
        }
    }

    /// <summary>The variables whose noise changes smoothly with any of these.</summary>
    public List<int> Of(IReadOnlyCollection<int> slots)
    {
        foreach (var node in smooth)
        {
            var result = reached[node.Number];
            Array.Clear(result);
            if (node.Operation == Operation.State)
            {
                foreach (var place in slots.Select(slot => slot - tables.StateOffsets[node.State]))
                {
                    if (place >= 0 && place < result.Length)
                    {
                        result[place] = true;
                    }
                }
            }
            else if (node.Inputs.Any(input => reached[input.Number].AsSpan().Contains(true)))
            {
                Spread(node, result);
            }
        }

        List<int> moved = [];
        for (var kick = 0; kick < noise.NoisyStates.Length; kick++)
        {
            var result = reached[noise.Kicks.Results[kick].Number];
            for (var place = Array.IndexOf(result, true); place >= 0; place = Array.IndexOf(result, true, place + 1))
            {
                moved.Add(tables.StateOffsets[noise.NoisyStates[kick]] + place);
            }
        }

        return moved;
    }

    private void Spread(Node node, bool[] result)
    {
        if (node.IsByElement)
        {
            // Only an element that some input reaches can be reached, and one noise reaches few.
            foreach (var input in node.Inputs)
            {
                var from = reached[input.Number];
                var everywhere = input.Space.IsWhole && from[0];
                for (var place = 0; place < result.Length; place++)
                {
                    place = everywhere ? place : Array.IndexOf(from, true, Math.Min(place, from.Length));
                    if (place < 0)
                    {
                        break;
                    }

                    result[place] = ByElement(node, place);
                }
            }

            return;
        }

        var edges = tables.EdgesOf(node);
        for (var edge = 0; edge < edges.Count; edge++)
        {
            result[edges.Targets[edge]] |= reached[node.Source.Number][edges.Sources[edge]];
        }
    }

    private bool ByElement(Node node, int place) => (node.Operation, node.Inputs) switch
    {
        (Operation.Select, [{ Varies: false } condition, var then, var otherwise]) =>
            IsReached(IsZero(condition, place) ? otherwise : then, place),
        (Operation.Select, [_, var then, var otherwise]) => IsReached(then, place) || IsReached(otherwise, place),
        (Operation.Multiply, [var left, var right]) when IsZero(left, place) || IsZero(right, place) => false,
        _ => IsReached(node.Inputs[0], place) || IsReached(node.Source, place),
    };

    private bool IsReached(Node node, int place) => reached[node.Number][node.Space.IsWhole ? 0 : place];

    private bool IsZero(Node node, int place) =>
        !node.Varies && tables.ValuesOf(node)[node.Space.IsWhole ? 0 : place] == 0;
}
