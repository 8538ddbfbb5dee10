namespace EnsembleCluster.Equations;

/// <summary>
/// Resolves what stands for an index in an expression. A member, as in N[egg], or a shifted index, as in N[s - 1],
/// becomes a sum over a domain of at most one member. An index in scope hides a member of the same name.
/// </summary>
internal sealed class Indexing(Names names, SourceText source, IndexScope scope)
{
    public static string NoValue(string member) =>
        $"{member} names a member, and has no value. Use it as an index, as in N[{member}], or compare an index with "
        + $"it, as in i == {member}.";

    public Term Refer(Quantity quantity, NameSyntax name)
    {
        var shape = quantity.Shape;
        Term Made(IndexVariable? first, IndexVariable? second)
        {
            var reference = new Reference(quantity, first, second);
            names.Origins[reference] = new(source, name.Start, name.End);
            return reference;
        }

        if (shape.Kind == ShapeKind.Link && name.Indices is [var eater, var eaten]
            && names.Members.MissingLink(Named(eater.Token, null), Named(eaten.Token, null)) is { } missing)
        {
            names.Warnings.Add(source.Remark(name.Start, $"{name.Name} is 0 here, since {missing}"));
        }

        return name.Indices switch
        {
            [] => Made(null, null),
            [var only] => At(only, shape.First, name.Name, index => Made(index, null)),
            _ => At(name.Indices[0], shape.First, name.Name, first =>
                At(name.Indices[1], shape.Second, name.Name, second => Made(first, second))),
        };
    }

    /// <summary>A term that is made from a set, which may be that of a named species, as prey(cod) is.</summary>
    public Term Over(SetSyntax set, Func<Domain, Term> make)
    {
        Term Made() => make(scope.Resolve(source, set, names));
        return set.Arguments is [.., var of] && Named(of, null) is { } species
            ? Holding(of, species, _ => Made())
            : Made();
    }

    public Term Test(MembershipSyntax test) => Over(test.Set, domain =>
        At(new(test.Index), domain.Axis, test.Set.Name.Text, index => new Membership(index, domain)));

    /// <summary>A comparison of an index with another or with a member. Null for any other operation.</summary>
    public Binary? Compare(BinarySyntax binary)
    {
        if (binary.Operation < BinaryOperation.Less
            || TokenOf(binary.Left) is not { } left
            || TokenOf(binary.Right) is not { } right)
        {
            return null;
        }

        var isEquality = binary.Operation is BinaryOperation.Equal or BinaryOperation.NotEqual;
        return (scope.Find(left.Text), scope.Find(right.Text)) switch
        {
            // i == j compares two indices, even if a parameter has the name of one.
            ({ } first, { } second) when isEquality && first.Set == second.Set =>
                new(binary.Operation, new Ordinal(first), new Ordinal(second)),
            ({ } index, null) when NumberOf(right, index, left, isEquality) is { } number =>
                new(binary.Operation, new Ordinal(index), number),
            (null, { } index) when NumberOf(left, index, right, isEquality) is { } number =>
                new(binary.Operation, number, new Ordinal(index)),
            _ => null,
        };
    }

    private static Token? TokenOf(Syntax syntax) => syntax switch
    {
        NameSyntax { Indices: [] } name => new(TokenKind.Name, name.Name, name.Start, name.End),
        QuotedSyntax quoted => quoted.Token,
        _ => null,
    };

    private bool IsValue(Token name) => names.ParameterNumber(name.Text) >= 0 || names.Declared.Contains(name.Text);

    // The number of the member that an index is compared with. Null if the name is something else.
    private Constant? NumberOf(Token name, IndexVariable index, Token indexName, bool isEquality)
    {
        var axis = index.Set;
        var isMember = names.Members.AxesWith(name.Word).Contains(axis);
        if (axis is null && name.Kind == TokenKind.Name && IsValue(indexName) && (IsValue(name) || !isMember))
        {
            return null;
        }

        if (!isMember && name.Kind == TokenKind.Name && (IsValue(name) || !names.Members.MayBeMeant(name, axis)))
        {
            return null;
        }

        var member = names.Members.Require(source, name, axis);
        var problem = axis switch
        {
            null when !isEquality => "species have no order. Compare them with == or !=.",
            not null when IsValue(name) =>
                $"{name.Text} is both a member of {axis.Name} and a value. Write \"{name.Text}\" in quotes for the "
                + "member, or rename one of them.",
            _ => null,
        };
        return problem is null ? new(member.Member + 1) : throw source.Refuse(name.Start, problem);
    }

    private MemberDomain? Named(Token name, OwnSet? axis) =>
        scope.Find(name.Text) is null ? names.Members.Find(name, axis) : null;

    private Term At(Subscript subscript, OwnSet? axis, string user, Func<IndexVariable, Term> make)
    {
        var (token, shift) = subscript;
        if (shift != 0 && axis is null)
        {
            throw source.Refuse(
                token.Start,
                "species have no order, so only an index over a set of your own can be shifted. "
                + "Put a name that has a hyphen in quotes.");
        }

        if (Named(token, axis) is not { } member)
        {
            var index = scope.Require(source, token, axis, user, names.Members);
            return shift == 0 ? make(index) : Picking(token, new ShiftDomain(index, shift), make);
        }

        // Past either end the term is still made, so that its other index is checked.
        var moved = member.Member + shift;
        var isInside = moved >= 0 && (axis is null || moved < axis.Size);
        var term = Holding(token, isInside ? new(axis, moved) : member, make);
        return isInside ? term : new Constant(0);
    }

    // Under the key B[cod], the term B[cod] takes the key's own index, and so can cancel from a relative rate.
    private Term Holding(Token token, MemberDomain member, Func<IndexVariable, Term> make) =>
        scope.Holding(member) is { } index ? make(index) : Picking(token, member, make);

    private Reduction Picking(Token token, Domain domain, Func<IndexVariable, Term> make)
    {
        var index = scope.Open(source, token, domain);
        var body = make(index);
        scope.Close();
        return new(ReductionOperation.Sum, index, domain, body);
    }
}
