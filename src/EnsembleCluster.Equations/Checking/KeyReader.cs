namespace EnsembleCluster.Equations;

/// <summary>Reads the keys of one name: what each of their indices runs over, and which of them are members.</summary>
/// <param name="own">The keys of one section.</param>
/// <param name="kin">Those of other sections, with as many indices.</param>
internal sealed class KeyReader(IReadOnlyList<Equation> own, IReadOnlyList<Equation> kin, Names names)
{
    private string Name => own[0].Key.Name;

    /// <summary>The own set of the index at a place, or null for species.</summary>
    public OwnSet? AxisAt(int place)
    {
        var keys = own.Concat(kin).Select(one => (one.Source.Key, one.Key.Indices[place])).ToList();
        var sets = keys.Select(one => one.Item2.Set?.Name.Text).OfType<string>().ToList();
        if (sets.Select(name => names.Sets.Find(set => set.Name == name)).FirstOrDefault(set => set is not null)
            is { } stated)
        {
            return stated;
        }

        if (names.HasWeb && (sets.Count > 0 || Name == "B"))
        {
            return null;
        }

        List<OwnSet?> possible = [.. names.Sets];
        (SourceText Source, Token Token)? member = null;
        foreach (var (source, (token, _)) in keys.Where(one => one.Item2.Set is null))
        {
            var axes = token.Kind == TokenKind.Number ? [.. names.Sets] : AxesNamedBy(token);
            if (axes.Count > 0 && (member is null || possible.Intersect(axes).Any()))
            {
                possible = member is null ? axes : [.. possible.Intersect(axes)];
                member ??= (source, token);
            }
        }

        return (member, possible) switch
        {
            (null, [var only]) => names.HasWeb ? null : only,
            (null, _) => null,
            (_, [var only]) => only,
            var ((source, token), _) => throw source.Refuse(
                token.Start,
                $"{token.Text} may be one of {string.Join(" or of ", possible.Select(IndexScope.Describe))}. Say which "
                + $"with a further key of {Name} whose index is s in {IndexScope.Describe(possible[0])}."),
        };
    }

    /// <summary>The member that a key names at a place, or null if it has an index there.</summary>
    public MemberDomain? MemberAt(Equation equation, int place, OwnSet? axis)
    {
        var source = equation.Source.Key;
        var (name, set) = equation.Key.Indices[place];
        if (set is not null)
        {
            return null;
        }

        if (name.Kind != TokenKind.Name)
        {
            return axis is null && !names.HasWeb ? null : names.Members.Require(source, name, axis);
        }

        if (name.Text == axis?.SizedBy && !own.Any(other => IsIndex(other.Key.Indices[place], axis)))
        {
            throw source.Refuse(
                name.Start,
                $"{name.Text} is the size of {axis.Name}, so it names the last member. For every member, call the "
                + $"index something else. For the last alone, add a key for the rest, with s in {axis.Name}.");
        }

        if (!IsIndex(equation.Key.Indices[place], axis))
        {
            return names.Members.Find(name, axis);
        }

        return MayBeMisspelt(name, place, axis)
            ? throw source.Refuse(
                name.Start, $"{names.Members.WhyNot(name, axis)}If it is an index, give it another short name.")
            : null;
    }

    private List<OwnSet?> AxesNamedBy(Token token) =>
        [.. names.Members.AxesWith(token.Word).Where(axis => axis is not null || !SpeciesKeys.IsAlwaysIndex(token))];

    private bool IsIndex(KeyIndex index, OwnSet? axis) => index.Set is not null
        || (index.Index.Kind == TokenKind.Name
            && ((axis is null && SpeciesKeys.IsAlwaysIndex(index.Index))
                || names.Members.Find(index.Index, axis) is null));

    // Taken as an index, a member's misspelt name would quietly stand for all the others.
    private bool MayBeMisspelt(Token name, int place, OwnSet? axis)
    {
        var indices = own.Concat(kin).Select(equation => equation.Key.Indices[place]).ToList();
        var differsInCase = axis?.Members.Contains(name.Text, StringComparer.OrdinalIgnoreCase) == true
            && indices.Exists(index => !IsIndex(index, axis));
        return (MemberNames.IsWord(name) || differsInCase)
            && name.Text != IndexScope.Describe(axis)
            && !indices.Exists(index => index.Set is not null && index.Index.Text == name.Text)
            && (axis is null ? indices.Exists(index => !IsIndex(index, axis)) : axis.Members.Count > 0);
    }
}
