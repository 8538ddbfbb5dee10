using System.Globalization;

namespace EnsembleCluster.Equations;

/// <summary>Turns the expression of one equation into a term.</summary>
/// <param name="stream">Names the random streams of its draws.</param>
internal sealed class TermResolver(Names names, SourceText source, IndexScope scope, string stream)
{
    private int draws;

    public Term Resolve(Syntax syntax)
    {
        var term = syntax switch
        {
            NumberSyntax number => new Constant(number.Value),
            NameSyntax name => Name(name),
            NegationSyntax { Operand: NumberSyntax number } => new Constant(-number.Value),
            NegationSyntax negation => new Unary(UnaryOperation.Negate, Resolve(negation.Operand)),
            BinarySyntax binary =>
                SameIndex(binary) ?? new Binary(binary.Operation, Resolve(binary.Left), Resolve(binary.Right)),
            ReductionSyntax reduction => Reduce(reduction),
            CountSyntax count => new MemberCount(scope.Resolve(source, count.Set, names)),
            MembershipSyntax test => Membership(test),
            _ => Call((CallSyntax)syntax),
        };
        names.Origins[term] = new(source, syntax.Start, syntax.End);
        return term;
    }

    private static string Written(Quantity quantity) => quantity.Shape switch
    {
        { Kind: ShapeKind.Whole } => $"{quantity.Name} is one number for the whole web, and takes no index",
        { Kind: ShapeKind.Link } =>
            $"{quantity.Name} has a value for each link, and takes two indices, as in {quantity.Name}[i,j]",
        { Kind: ShapeKind.Pair } =>
            $"{quantity.Name} has a value for each pair, and takes two indices, as in {quantity.Name}[i,j]",
        var shape => $"{quantity.Name} takes one index, over {IndexScope.Describe(shape.First)}, "
            + $"as in {quantity.Name}[i]",
    };

    private Term Name(NameSyntax name)
    {
        var parameter = names.ParameterNumber(name.Name);
        if (name.Indices.Count == 0 && parameter >= 0)
        {
            return new ParameterValue(parameter);
        }

        var quantity = names.Find(name.Name);
        if (quantity?.Shape.IndexCount == name.Indices.Count)
        {
            var reference = Refer(quantity, name, []);
            return names.CommonValueOf(quantity) ?? reference;
        }

        return (name, scope.Find(name.Name)) switch
        {
            ({ Name: "t", Indices: [] }, _) => new Time(),
            ({ Name: "pi", Indices: [] }, _) => new Constant(Math.PI),
            ({ Indices: [] }, { Set: not null } index) => new Ordinal(index),
            _ => throw source.Refuse(name.Start, quantity is null ? Unknown(name.Name) : $"{Written(quantity)}."),
        };
    }

    private string Unknown(string name)
    {
        var known = names.Parameters.Select(parameter => parameter.Name).Concat(names.Declared);
        return name switch
        {
            _ when names.ParameterNumber(name) >= 0 =>
                $"{name} is a parameter, and takes no index. For a value for each species, define {name}[i].",
            "t" or "pi" => $"{name} takes no index.",
            _ when scope.Find(name) is not null => $"{name} is an index. Use it in square brackets, as in B[{name}].",
            _ when Functions.Usage(name) is { } usage => $"{name} is a function. Write {usage}.",
            _ when names.Tabled.Contains(name) =>
                $"the name {name} is unknown. A table's column replaces a definition, so define {name} too, "
                + "with the value for any rows that the table leaves out.",
            _ => $"the name {name} is unknown. {Spelling.Suggest(name, known)}Add it under parameters or define.",
        };
    }

    // Resolves the indices one by one, since a member's number, as in N[2], opens a sum that picks that member.
    private Term Refer(Quantity quantity, NameSyntax name, IndexVariable[] resolved)
    {
        if (resolved.Length == name.Indices.Count)
        {
            var reference = new Reference(quantity, resolved.ElementAtOrDefault(0), resolved.ElementAtOrDefault(1));
            names.Origins[reference] = new(source, name.Start, name.End);
            return reference;
        }

        var token = name.Indices[resolved.Length];
        var axis = resolved.Length == 0 ? quantity.Shape.First : quantity.Shape.Second;
        if (token.Kind == TokenKind.Name)
        {
            return Refer(quantity, name, [.. resolved, scope.Require(source, token, axis, name.Name)]);
        }

        if (axis is null)
        {
            throw source.Refuse(token.Start, "a species can't be named by number. Give its value in a table.");
        }

        if (!int.TryParse(token.Text, CultureInfo.InvariantCulture, out var member) || member < 1 || member > axis.Size)
        {
            throw source.Refuse(token.Start, $"the members of {axis.Name} are numbered from 1 to {axis.Size}.");
        }

        var index = scope.Open(source, token, new OwnDomain(axis));
        var chosen = new Binary(BinaryOperation.Equal, new Ordinal(index), new Constant(member));
        var picked = new Conditional(chosen, Refer(quantity, name, [.. resolved, index]), new Constant(0));
        scope.Close();
        return new Reduction(ReductionOperation.Sum, index, new OwnDomain(axis), picked);
    }

    // i == j compares two indices, even if a parameter has the name of one.
    private Binary? SameIndex(BinarySyntax binary) =>
        binary is
        {
            Operation: BinaryOperation.Equal or BinaryOperation.NotEqual,
            Left: NameSyntax { Indices: [] } left,
            Right: NameSyntax { Indices: [] } right,
        }
        && scope.Find(left.Name) is { } first && scope.Find(right.Name) is { } second && first.Set == second.Set
            ? new(binary.Operation, new Ordinal(first), new Ordinal(second))
            : null;

    private Reduction Reduce(ReductionSyntax reduction)
    {
        var domain = scope.Resolve(source, reduction.Set, names);
        var index = scope.Open(source, reduction.Index, domain);
        var body = Resolve(reduction.Body);
        scope.Close();
        return new(reduction.Operation, index, domain, body);
    }

    private Membership Membership(MembershipSyntax test)
    {
        var domain = scope.Resolve(source, test.Set, names);
        return new(scope.Require(source, test.Index, (domain as OwnDomain)?.Set, test.Set.Name.Text), domain);
    }

    private Term Call(CallSyntax call)
    {
        var name = call.Function;
        if (Functions.Usage(name) is not { } usage)
        {
            var known = names.Declared.Contains(name) || names.ParameterNumber(name) >= 0;
            throw source.Refuse(call.Start, known
                ? $"{name} is not a function. Put an index in square brackets, and write * to multiply."
                : $"the function {name} is unknown. {Spelling.Suggest(name, Functions.Names)}"
                + $"The functions are {string.Join(", ", Functions.Names)}.");
        }

        var misused = source.Refuse(call.Start, $"write {name} as {usage}.");
        Term[] arguments = name is "sum" or "product" ? throw misused : [.. call.Arguments.Select(Resolve)];
        if (Functions.DistributionNamed(name) is not { } distribution || arguments is not [var first, var second])
        {
            return Functions.Apply(name, arguments) ?? throw misused;
        }

        if (first.Varies || second.Varies)
        {
            throw source.Refuse(
                call.Start,
                "a draw is made once for each replicate, so it can't depend on a state or on t. "
                + "Draw a constant, and multiply by it.");
        }

        names.Streams.Add($"{stream} {draws++}");
        return new Draw(distribution, first, second, names.Streams.Count - 1, scope.Count);
    }
}
