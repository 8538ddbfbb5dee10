using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Equations;

namespace EnsembleCluster.Studies.Replays;

/// <summary>What a replay shows of a model file on one run.</summary>
internal sealed class ReplayedModel(BoundModel bound)
{
    private IEnumerable<State> OtherStates =>
        bound.Model.States.Skip(bound.Model.HasWeb ? 1 : 0).Where(state => state.Noise is null);

    public Dictionary<string, object> Parameters() => bound.Model.Parameters.Index().ToDictionary(
        one => one.Item.Name, object (one) => bound.Evaluate(new ParameterValue(one.Index), []));

    /// <summary>The model's parameters, and the settings that the built-in equation's replay has too.</summary>
    public Dictionary<string, object> Parameters(BioenergeticParameters settings)
    {
        var parameters = Parameters();
        parameters.TryAdd("extinctionThreshold", settings.ExtinctionThreshold);
        parameters.TryAdd("closingWindow", settings.ClosingWindow);
        parameters.TryAdd("precision", settings.Precision);
        return parameters;
    }

    /// <summary>The w that the equations use, which may be the model's own. Null if they have no fixed one.</summary>
    public double[]? Strengths() =>
        bound.Model.Quantities.LastOrDefault(one => one is { Name: "w", Shape.Kind: ShapeKind.Link })
            is { Varies: false } strengths
            ? bound.ValuesOf(strengths).ToArray()
            : null;

    /// <summary>Every state but B, by name.</summary>
    public Dictionary<string, object> States(WebState at) => States(at.Values);

    /// <inheritdoc cref="States(WebState)"/>
    public Dictionary<string, object> States(double[] values) => OtherStates.ToDictionary(
        state => state.Value.Name,
        state => Shaped(state.Value.Shape, values.AsSpan(bound.OffsetOf(state), bound.SizeOf(state.Value.Shape))));

    /// <summary>The fixed quantities that have a draw in them.</summary>
    public Dictionary<string, object> Drawn() => bound.Model.Quantities
        .Where(quantity => !quantity.Varies && quantity.Terms().OfType<Draw>().Any())
        .ToDictionary(quantity => quantity.Name, quantity => Shaped(quantity.Shape, bound.ValuesOf(quantity)));

    /// <summary>The members of each set that names them, in the order of their values. Null if none does.</summary>
    public Dictionary<string, IReadOnlyList<string>>? Members() =>
        bound.Model.Sets.Where(set => set.Members.Count > 0).ToList() is [_, ..] named
            ? named.ToDictionary(set => set.Name, set => set.Members)
            : null;

    public Dictionary<string, ReplayedLayerLink[]> Layers() => bound.Model.Layers.Index().ToDictionary(
        layer => layer.Item.Name,
        layer => bound.Web.Names.SelectMany((target, place) => bound
            .Members(new SourcesDomain(layer.Index, new(0, null)), [place]).ToArray()
            .Select(source => new ReplayedLayerLink(bound.Web.Names[source], target))).ToArray());

    /// <summary>The course of each state but B, in the elements that have a starting value.</summary>
    public Trajectory[] Trajectories(TracedRun traced) => [.. OtherStates.Select(state =>
    {
        var shape = state.Value.Shape;
        var offset = bound.OffsetOf(state) - bound.Web.SpeciesCount;
        var elements = bound.ElementsOf(state.Start!).ToArray();
        return new Trajectory(
            state.Value.Name,
            [.. elements.Select(one => state.Value.Name + bound.NameOfElement(shape, one.First, one.Second))],
            traced.Trace.Times,
            [.. traced.Others.Select(values => Array.ConvertAll(elements, one => values[offset + one.Place]))]);
    })];

    // A number, a list in the order of the species, members or links, or a list of rows.
    private object Shaped(Shape shape, ReadOnlySpan<double> values) => shape.Kind switch
    {
        ShapeKind.Whole => values[0],
        ShapeKind.Pair => values.ToArray().Chunk(bound.SizeOf(shape.Second)).ToArray(),
        _ => values.ToArray(),
    };
}

internal sealed record ReplayedLayerLink(string Source, string Target);
