namespace EnsembleCluster.Equations;

/// <summary>A set that the model file declares, such as its nutrients. Members are numbered from 0.</summary>
internal sealed record OwnSet(string Name, int Size)
{
    /// <summary>Its members' names. Empty if they only have numbers.</summary>
    public IReadOnlyList<string> Members { get; init; } = [];

    /// <summary>The parameter that gives its size, if one does.</summary>
    public string? SizedBy { get; init; }

    /// <summary>A member as a user knows it: by its name, or else by its number from 1.</summary>
    public string NameOf(int member) => Members.Count > 0 ? Members[member] : $"{member + 1}";
}

/// <summary>An index such as the i of <c>B[i]</c>. Its value is a species' number, or a member's of its set.</summary>
/// <param name="Slot">
/// Where its value is kept. A key's indices have slots 0 and 1, and each reduction takes the next one free.
/// </param>
/// <param name="Set">Null if it stands for a species.</param>
internal sealed record IndexVariable(int Slot, OwnSet? Set)
{
    public int Bit => 1 << Slot;
}

/// <summary>What an index runs over. It is fixed for a replicate, so a lost species stays in it.</summary>
/// <param name="FreeSlots">The bit of the index that it depends on, or 0.</param>
/// <param name="Axis">The own set that its members belong to, or null if they are species.</param>
internal abstract record Domain(int FreeSlots, OwnSet? Axis = null)
{
    /// <param name="axis">Null for species.</param>
    public static Domain AllOf(OwnSet? axis) =>
        axis is null ? new GroupDomain(SpeciesGroup.Species) : new OwnDomain(axis);
}

internal enum SpeciesGroup
{
    Species,
    Producers,
    Consumers,
}

internal sealed record GroupDomain(SpeciesGroup Group) : Domain(0);

internal sealed record OwnDomain(OwnSet Set) : Domain(0, Set);

/// <summary>One member of an own set, or one species of the user's web.</summary>
internal sealed record MemberDomain(OwnSet? Axis, int Member) : Domain(0, Axis);

/// <summary>The member so many places after an index's own. Past either end of the set it is empty.</summary>
internal sealed record ShiftDomain(IndexVariable Of, int By) : Domain(Of.Bit, Of.Set);

/// <summary>What the last index of a key runs over, where that is only part of a plain domain.</summary>
/// <param name="First">The key's first index, if this is for its second.</param>
/// <param name="Only">Its members are in this too.</param>
/// <param name="Omitted">For each more specific key, the domains of its indices. Their elements are left out.</param>
internal sealed record PartDomain(IndexVariable? First, Domain Whole, Domain? Only, IReadOnlyList<Domain[]> Omitted)
    : Domain(First?.Bit ?? 0, Whole.Axis);

internal sealed record PreyDomain(IndexVariable Of) : Domain(Of.Bit);

internal sealed record PredatorsDomain(IndexVariable Of) : Domain(Of.Bit);

/// <param name="Layer">Its place in <see cref="CheckedModel.Layers"/>.</param>
internal sealed record SourcesDomain(int Layer, IndexVariable Of) : Domain(Of.Bit);
