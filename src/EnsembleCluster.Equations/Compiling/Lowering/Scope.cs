namespace EnsembleCluster.Equations.Compiling;

/// <summary>The indices in use at a point of an equation, by slot, and what is known of them there.</summary>
internal sealed class Scope(OwnSet?[] axes, Relation[] relations)
{
    public static Scope Empty { get; } = new(new OwnSet?[ModelLimits.Indices], []);

    public static Scope Of(Space space) =>
        new([.. space.Axes, .. new OwnSet?[ModelLimits.Indices - space.Axes.Length]], space.Relations);

    /// <summary>The slots whose bits are set in <see cref="Term.FreeSlots"/>.</summary>
    public static IEnumerable<int> SlotsIn(int bits) =>
        Enumerable.Range(0, ModelLimits.Indices).Where(slot => (bits >> slot & 1) != 0);

    public Scope With(IndexVariable index, Domain domain)
    {
        OwnSet?[] widened = [.. axes];
        widened[index.Slot] = index.Set;
        var slot = index.Slot;
        Relation[] added = ((domain as PartDomain)?.Whole ?? domain) switch
        {
            MemberDomain one => [new(RelationKind.Member, slot, slot, one.Member)],
            ShiftDomain shift => [new(RelationKind.Shift, shift.Of.Slot, slot, shift.By)],
            PreyDomain prey => [new(RelationKind.Eats, prey.Of.Slot, slot)],
            PredatorsDomain predators => [new(RelationKind.Eats, slot, predators.Of.Slot)],
            SourcesDomain sources => [new(RelationKind.Source, sources.Of.Slot, slot, sources.Layer)],
            GroupDomain { Group: SpeciesGroup.Producers } => [new(RelationKind.Producer, slot, slot)],
            GroupDomain { Group: SpeciesGroup.Consumers } => [new(RelationKind.Consumer, slot, slot)],
            _ => [],
        };
        return new(widened, [.. relations, .. added]);
    }

    public bool Eats(int predator, int prey) => relations.Contains(new(RelationKind.Eats, predator, prey));

    /// <summary>Whether the index is a consumer, or null if it may be either.</summary>
    public bool? IsConsumer(int slot) =>
        relations.Any(one => one.First == slot && one.Kind is RelationKind.Consumer or RelationKind.Eats) ? true
        : relations.Any(one => one.First == slot && one.Kind == RelationKind.Producer) ? false
        : null;

    /// <summary>
    /// The space of some of the indices, and their order in it. A predator comes before its prey, so that links have
    /// one space whichever way a sum reaches them. A lone index and the ends of a link ignore groups for that reason.
    /// </summary>
    public (Space Space, int[] Slots) Restrict(IEnumerable<int> chosen)
    {
        var wanted = chosen.ToHashSet();
        var among = relations.Where(one => wanted.Contains(one.First) && wanted.Contains(one.Second)).ToList();
        var pairs = among.FindAll(one => one.IsPair);
        bool IsLinked(int slot) => pairs.Exists(one => one.First == slot || one.Second == slot);
        int[] slots = pairs is [var only] && wanted.Count == 2 ? [only.First, only.Second] : [.. wanted.Order()];
        var kept = among.Where(one => one.IsPair || (slots.Length > 1 && !IsLinked(one.First))).Select(one =>
            one with { First = Array.IndexOf(slots, one.First), Second = Array.IndexOf(slots, one.Second) });
        return (new([.. slots.Select(slot => axes[slot])], [.. kept]), slots);
    }
}
