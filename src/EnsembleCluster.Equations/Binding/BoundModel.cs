using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Equations;

/// <summary>
/// A model with one replicate's inputs, and a plain evaluator. All that doesn't vary is worked out when it is made. A
/// state vector holds each state in turn, populations as plain amounts, each laid out as its shape says. It is for one
/// thread at a time.
/// </summary>
internal sealed partial class BoundModel
{
    // A thread takes the replicates of a web one after another.
    [ThreadStatic]
    private static OnWeb? recent;

    private readonly double[] parameters;
    private readonly Quantity[] stateValues, varying;
    private readonly ulong[] streamKeys;
    private readonly int[] counting;
    private readonly int[] producers;
    private readonly int[] consumers;
    private readonly int[][][] sources;
    private double[][] values;
    private ForcingCursor forcing;
    private double time;

    /// <exception cref="NumericalFailureException">The web is too large, or has no room for a layer.</exception>
    public BoundModel(CheckedModel model, ModelInputs inputs)
    {
        Model = model;
        Inputs = inputs;
        Plan = ConstantPlan.Of(model, inputs.Values?.Keys ?? []);
        Web = inputs.Web;
        forcing = new(inputs.Forcing);
        values = new double[model.QuantityCount][];
        parameters = inputs.Parameters.IsEmpty
            ? [.. model.Parameters.Select(parameter => parameter.Default)]
            : inputs.Parameters.ToArray();
        stateValues = Plan.StateValues;
        varying = Plan.Varying;
        streamKeys = [.. StemsOf(inputs.Seed).Select(KeyOf)];
        var shared = recent?.Model == model && recent.Web == Web && model.Layers.Count == 0 ? recent : null;
        counting = shared?.Counting
            ?? [.. Enumerable.Range(0, model.Sets.Select(set => set.Size).Append(Web.SpeciesCount).Max())];
        producers = shared?.Producers ?? [.. counting.Take(Web.SpeciesCount).Where(Web.IsProducer)];
        consumers = shared?.Consumers ?? [.. counting.Take(Web.SpeciesCount).Where(one => !Web.IsProducer(one))];
        sources = [.. model.Layers.Select(SourcesIn)];
        OperationCount = shared?.Operations ?? ModelSize.Check(this);
        recent = shared ?? new(model, Web, counting, producers, consumers, OperationCount);
        StateCount = CountOf(_ => true);
        PopulationCount = CountOf(state => state.IsPopulation);
        foreach (var quantity in Plan.Eager)
        {
            WorkOut(quantity);
        }
    }

    public CheckedModel Model { get; }

    public ConstantPlan Plan { get; }

    public ModelInputs Inputs { get; private set; }

    public IWeb Web { get; }

    /// <summary>The length of a state vector.</summary>
    public int StateCount { get; }

    /// <summary>How many numbers at the head of a state vector are populations.</summary>
    public int PopulationCount { get; }

    /// <summary>About how many operations it takes to work out every quantity once.</summary>
    public double OperationCount { get; }

    /// <summary>In rising order.</summary>
    /// <param name="indices">Each index's value, by its slot.</param>
    public ReadOnlySpan<int> Members(Domain domain, scoped ReadOnlySpan<int> indices) => domain switch
    {
        PreyDomain prey => Web.PreyOf(indices[prey.Of.Slot]),
        PredatorsDomain predators => Web.PredatorsOf(indices[predators.Of.Slot]),
        SourcesDomain layer => sources[layer.Layer][indices[layer.Of.Slot]],
        OwnDomain own => counting.AsSpan(0, own.Set.Size),
        MemberDomain one => counting.AsSpan(one.Member, 1),
        ShiftDomain shift => Shifted(shift, indices),
        PartDomain part => MembersOfPart(part, indices),
        GroupDomain { Group: SpeciesGroup.Producers } => producers,
        GroupDomain { Group: SpeciesGroup.Consumers } => consumers,
        _ => counting.AsSpan(0, Web.SpeciesCount),
    };

    /// <param name="axis">Null for species.</param>
    public int SizeOf(OwnSet? axis) => axis?.Size ?? Web.SpeciesCount;

    public int SizeOf(Shape shape) => shape.Kind switch
    {
        ShapeKind.Whole => 1,
        ShapeKind.Single => SizeOf(shape.First),
        ShapeKind.Link => Web.LinkCount,
        _ => SizeOf(shape.First) * SizeOf(shape.Second),
    };

    /// <summary>An element's place among its quantity's values, or -1 off the links.</summary>
    public int PlaceOf(Shape shape, int first, int second) => shape.Kind switch
    {
        ShapeKind.Whole => 0,
        ShapeKind.Single => first,
        ShapeKind.Link => Web.IndexOfLink(first, second),
        _ => (first * SizeOf(shape.Second)) + second,
    };

    /// <summary>The indices of the element at a place.</summary>
    public (int First, int Second) ElementAt(Shape shape, int place) => shape.Kind switch
    {
        ShapeKind.Link => Web.LinkAt(place),
        ShapeKind.Pair => Math.DivRem(place, SizeOf(shape.Second)),
        _ => (place, 0),
    };

    /// <summary>The case that defines an element, or null if none does.</summary>
    public Case? CaseOf(Quantity quantity, int first, int second) => quantity.Cases.FirstOrDefault(one =>
        one.Indices.All(index => Members(index.Domain, [first]).Contains(index.Index.Slot == 0 ? first : second)));

    /// <summary>The elements that a quantity's cases define, each with its place among the quantity's values.</summary>
    public IEnumerable<(int Place, int First, int Second, Case Case)> ElementsOf(Quantity quantity) =>
        from place in Enumerable.Range(0, SizeOf(quantity.Shape))
        let at = ElementAt(quantity.Shape, place)
        let defining = CaseOf(quantity, at.First, at.Second)
        where defining is not null
        select (place, at.First, at.Second, defining);

    /// <summary>A species or a member as a user knows it, such as "cod", "egg" or "2".</summary>
    public string NameOf(OwnSet? axis, int member) => axis is null ? Web.Names[member] : axis.NameOf(member);

    /// <summary>An element's indices as a user knows them, such as "[cod, herring]" or "[2]".</summary>
    public string NameOfElement(Shape shape, int first, int second) => shape.IndexCount switch
    {
        0 => "",
        1 => $"[{NameOf(shape.First, first)}]",
        _ => $"[{NameOf(shape.First, first)}, {NameOf(shape.Second, second)}]",
    };

    /// <summary>Where a state's values begin in a state vector.</summary>
    public int OffsetOf(State state) =>
        Model.States.TakeWhile(other => other != state).Sum(other => SizeOf(other.Value.Shape));

    /// <summary>One of the model's quantities. One that varies is as of the last <see cref="MoveTo"/>.</summary>
    public ReadOnlySpan<double> ValuesOf(Quantity quantity) => ArrayOf(quantity);

    /// <summary>The same, for a caller that keeps a constant's values and never changes them.</summary>
    public double[] ArrayOf(Quantity quantity) => values[quantity.Number] ?? WorkOutLinkFormulas(quantity);

    /// <summary>The state vector at the start.</summary>
    /// <param name="biomasses">One for each species.</param>
    public double[] Start(ReadOnlySpan<double> biomasses)
    {
        time = Inputs.StartTime;
        biomasses.CopyTo(Storage(Model.States[0].Value));
        foreach (var state in Model.States.Where(state => state.Noise is not null))
        {
            NoiseSources.Start(this, state, Storage(state.Value));
        }

        foreach (var quantity in Model.StartOrder)
        {
            WorkOut(quantity);
            if (Model.States.FirstOrDefault(state => state.Start == quantity) is { } started)
            {
                ValuesOf(quantity).CopyTo(Storage(started.Value));
            }
        }

        return [.. Model.States.SelectMany(state => values[state.Value.Number])];
    }

    /// <summary>Works out every quantity that varies, for <see cref="Rates"/> and <see cref="Outputs"/>.</summary>
    public void MoveTo(double time, ReadOnlySpan<double> state) => MoveWith(time, state, varying);

    /// <summary>The same, for these quantities alone. Each comes after all that it needs.</summary>
    public void MoveWith(double time, ReadOnlySpan<double> state, Quantity[] needed)
    {
        this.time = time;
        foreach (var one in stateValues)
        {
            var storage = Storage(one);
            state[..storage.Length].CopyTo(storage);
            state = state[storage.Length..];
        }

        foreach (var quantity in needed)
        {
            WorkOut(quantity);
        }
    }

    /// <summary>d/dt of the state vector, as of the last <see cref="MoveTo"/>. It is 0 for a lost population.</summary>
    public void Rates(Span<double> rates)
    {
        var rest = rates;
        foreach (var state in Model.States)
        {
            WorkOut(state.Rate);
            ValuesOf(state.Rate).CopyTo(rest);
            var amounts = state.IsPopulation ? ValuesOf(state.Value) : [];
            for (var place = 0; place < amounts.Length; place++)
            {
                rest[place] = amounts[place] == 0 ? 0 : rest[place];
            }

            rest = rest[SizeOf(state.Rate.Shape)..];
        }
    }

    /// <summary>Each output, as of the last <see cref="MoveTo"/>.</summary>
    public void Outputs(Span<double> outputs)
    {
        for (var place = 0; place < Model.Outputs.Count; place++)
        {
            WorkOut(Model.Outputs[place]);
            outputs[place] = ValuesOf(Model.Outputs[place])[0];
        }
    }

    private ulong[] StemsOf(long seed) => [.. Model.Streams.Select(stream => Xoshiro.Stem(seed, $"model {stream}"))];

    private int CountOf(Func<State, bool> isChosen) =>
        Model.States.Where(isChosen).Sum(state => SizeOf(state.Value.Shape));

    private ulong KeyOf(ulong stem) => Xoshiro.At(stem, Inputs.Coordinates.Span).NextBits();

    private int[][] SourcesIn(Layer layer)
    {
        if (Inputs.Layers?.GetValueOrDefault(layer.Name) is { } given)
        {
            return LayerLinks.ByTarget(given, Web.SpeciesCount);
        }

        var amount = (layer.Links ?? layer.Connectance) is { } term ? Evaluate(term, []) : 0;
        var random = RandomSource.For(Inputs.Seed, $"layer {layer.Name}", Inputs.WebCoordinates.Span);
        return LayerLinks.ByTarget(amount == 0 ? [] : LayerLinks.Draw(layer, amount, Web, random), Web.SpeciesCount);
    }

    private double[] WorkOutLinkFormulas(Quantity wanted)
    {
        foreach (var quantity in Model.Quantities.Where(Plan.LinkFormulas.Contains))
        {
            WorkOut(quantity);
        }

        return values[wanted.Number];
    }

    private double[] Storage(Quantity quantity) => values[quantity.Number] ??= new double[SizeOf(quantity.Shape)];

    /// <summary>What a model without layers has in common in all replicates on one web.</summary>
    private sealed record OnWeb(
        CheckedModel Model, IWeb Web, int[] Counting, int[] Producers, int[] Consumers, double Operations);
}
