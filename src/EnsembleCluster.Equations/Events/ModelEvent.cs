namespace EnsembleCluster.Equations;

/// <summary>A jump in some states. One with indices is a separate event for each of their values.</summary>
/// <param name="Stream">The place in <see cref="CheckedModel.Streams"/> of its waits, if it comes at random.</param>
internal sealed record ModelEvent(
    string Name,
    IReadOnlyList<(IndexVariable Index, Domain Domain)> Indices,
    Trigger Trigger,
    IReadOnlyList<Assignment> Assignments,
    WrittenEvent Written,
    int? Stream)
{
    /// <summary>Its terms as the cases of one quantity, to find what it needs and costs. It has no value.</summary>
    public required Quantity Body { get; init; }

    public bool IsRandom { get; } = Trigger is AtRandom
        || Assignments.Select(one => one.Value).AndAllInside().Exists(term => term is FreshDraw);
}

internal abstract record Trigger(IReadOnlyList<Term> Terms);

internal sealed record AtTimes(IReadOnlyList<Term> Times) : Trigger(Times);

/// <param name="From">Null for one interval after the start.</param>
/// <param name="Until">Null if it goes on to the end.</param>
internal sealed record AtIntervals(Term Interval, Term? From, Term? Until)
    : Trigger([.. new[] { Interval, From, Until }.OfType<Term>()]);

/// <summary>A trigger whose moments are sought as the run goes.</summary>
/// <param name="Watched">The term for every member, in the form that is compiled.</param>
internal abstract record SoughtTrigger(Term Term, Quantity Watched) : Trigger([Term]);

internal sealed record OnCondition(Term Term, Quantity Watched) : SoughtTrigger(Term, Watched);

internal sealed record AtRandom(Term Term, Quantity Watched) : SoughtTrigger(Term, Watched);

/// <summary>An event as it was written, for printing. It has the keys of one trigger.</summary>
internal sealed record WrittenEvent(SourceText Source, KeySyntax Key, IReadOnlyList<WrittenAssignment> Set)
{
    public IReadOnlyList<Syntax> At { get; init; } = [];

    public Syntax? Every { get; init; }

    public Syntax? From { get; init; }

    public Syntax? Until { get; init; }

    public Syntax? When { get; init; }

    public Syntax? Rate { get; init; }
}
