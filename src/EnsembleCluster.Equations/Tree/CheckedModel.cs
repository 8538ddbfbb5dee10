namespace EnsembleCluster.Equations;

internal sealed record ModelParameter(string Name, double Default);

/// <summary>Where a term was written.</summary>
internal sealed record TermOrigin(SourceText Source, int Start, int End)
{
    public string Text => Source.Text[Start..End].ReplaceLineEndings(" ");

    public string Place => Source.PlaceOf(Start);
}

/// <summary>A model's equations as they were written, for printing.</summary>
internal sealed record WrittenEquations(
    IReadOnlyList<Equation> Define,
    IReadOnlyList<Equation> Rates,
    IReadOnlyList<Equation> Initial,
    IReadOnlyList<Equation> Outputs);

/// <summary>A model file that makes sense. It depends on no web and on no parameter's value.</summary>
internal sealed class CheckedModel
{
    public required string Description { get; init; }

    /// <summary>Whether it runs on a food web, whose biomasses are then its first state.</summary>
    public required bool HasWeb { get; init; }

    public bool HasNoise => States[^1].Noise is not null;

    /// <summary>Whether any event comes at random, or draws what it sets.</summary>
    public bool HasRandomEvents => Events.Any(one => one.IsRandom);

    public bool IsEventful => HasNoise || Events.Count > 0;

    /// <summary>Whether chance acts during a run, so that it never comes to rest.</summary>
    public bool IsRandomInTime => HasNoise || HasRandomEvents;

    public required IReadOnlyList<ModelParameter> Parameters { get; init; }

    public required IReadOnlyList<OwnSet> Sets { get; init; }

    public required IReadOnlyList<Layer> Layers { get; init; }

    public required IReadOnlyList<ModelForcing> Forcings { get; init; }

    /// <summary>The givens and the definitions, each after all that it refers to.</summary>
    public required IReadOnlyList<Quantity> Quantities { get; init; }

    /// <summary>A web's B, the other logarithms, the other populations, the rest, and then any noise.</summary>
    public required IReadOnlyList<State> States { get; init; }

    /// <summary>Single numbers. One that another refers to is among <see cref="Quantities"/> too.</summary>
    public required IReadOnlyList<Quantity> Outputs { get; init; }

    /// <summary>In the file's order, which is that in which they fire at one moment.</summary>
    public required IReadOnlyList<ModelEvent> Events { get; init; }

    /// <summary>Whether any state changes between events.</summary>
    public bool HasRates => States.Any(state => !state.IsStill);

    /// <summary>What to work out, in order, to find the starting values. These may depend on B at the start.</summary>
    public required IReadOnlyList<Quantity> StartOrder { get; init; }

    /// <summary>The purpose of each random stream.</summary>
    public required IReadOnlyList<string> Streams { get; init; }

    /// <summary>One more than the highest <see cref="Quantity.Number"/>.</summary>
    public required int QuantityCount { get; init; }

    public required WrittenEquations Written { get; init; }

    /// <summary>By each term's identity. A term that only spells out another, such as part of tanh, has none.</summary>
    public required IReadOnlyDictionary<Term, TermOrigin> Origins { get; init; }

    /// <summary>The tokens of <see cref="Written"/>, by their identity, that are members and not indices.</summary>
    public required IReadOnlySet<Token> MemberTokens { get; init; }

    public required List<string> Warnings { get; init; }

    /// <summary>The rates, starting values, outputs and events, and all that they depend on.</summary>
    public HashSet<Quantity> UsedQuantities() => States
        .SelectMany(state => new[] { state.Rate, state.Start, state.Noise?.Times })
        .OfType<Quantity>()
        .Concat(Outputs)
        .Concat(Events.Select(one => one.Body))
        .AndAllNeeded();

    /// <summary>Of the state or the definition with this name. An output is one number.</summary>
    public Shape ShapeOf(string name) =>
        States.Select(state => state.Value).Concat(Quantities).FirstOrDefault(one => one.Name == name)?.Shape
        ?? Shape.Whole;

    public bool IsSetByEvent(State state) =>
        Events.Any(one => one.Assignments.Any(assignment => assignment.Target.Target == state.Value));
}
