namespace EnsembleCluster.Equations;

/// <summary>A set that the model file declares, such as its nutrients. Members are numbered from 0.</summary>
internal sealed record OwnSet(string Name, int Size);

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
internal abstract record Domain(int FreeSlots);

internal enum SpeciesGroup
{
    Species,
    Producers,
    Consumers,
}

internal sealed record GroupDomain(SpeciesGroup Group) : Domain(0);

internal sealed record OwnDomain(OwnSet Set) : Domain(0);

internal sealed record PreyDomain(IndexVariable Of) : Domain(Of.Bit);

internal sealed record PredatorsDomain(IndexVariable Of) : Domain(Of.Bit);

/// <param name="Layer">Its place in <see cref="CheckedModel.Layers"/>.</param>
internal sealed record SourcesDomain(int Layer, IndexVariable Of) : Domain(Of.Bit);
