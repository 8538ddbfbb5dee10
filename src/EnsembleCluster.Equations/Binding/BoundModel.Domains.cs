namespace EnsembleCluster.Equations;

internal sealed partial class BoundModel
{
    // The members of each part, for each value of its key's first index.
    private Dictionary<PartDomain, int[]?[]> parts = new(ReferenceEqualityComparer.Instance);

    private ReadOnlySpan<int> Shifted(ShiftDomain shift, scoped ReadOnlySpan<int> indices)
    {
        var member = indices[shift.Of.Slot] + shift.By;
        return member >= 0 && member < SizeOf(shift.Axis) ? counting.AsSpan(member, 1) : [];
    }

    private int[] MembersOfPart(PartDomain part, ReadOnlySpan<int> indices)
    {
        if (!parts.TryGetValue(part, out var rows))
        {
            parts[part] = rows = new int[part.First is null ? 1 : SizeOf(part.First.Set)][];
        }

        var first = part.First is null ? 0 : indices[part.First.Slot];
        return rows[first] ??= Sifted(part, first, indices);
    }

    private int[] Sifted(PartDomain part, int first, ReadOnlySpan<int> indices)
    {
        HashSet<int> members = [.. Members(part.Whole, indices)];
        if (part.Only is not null)
        {
            members.IntersectWith(Members(part.Only, indices).ToArray());
        }

        foreach (var key in part.Omitted)
        {
            if (part.First is null || Members(key[0], indices).BinarySearch(first) >= 0)
            {
                members.ExceptWith(Members(key[^1], indices).ToArray());
            }
        }

        return [.. members.Order()];
    }
}
