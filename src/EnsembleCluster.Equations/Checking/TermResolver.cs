namespace EnsembleCluster.Equations;

/// <summary>Turns the expression of one equation into a term.</summary>
/// <param name="stream">Names the random streams of its draws.</param>
internal sealed class TermResolver(Names names, SourceText source, IndexScope scope, string stream)
{
    private readonly Indexing indexing = new(names, source, scope);
    private readonly NoiseTerms noise = new(names, source, scope, stream);
    private int draws;

    /// <summary>Whether the expression is in an event's set, where a draw is made at each firing.</summary>
    public bool DrawsAfresh { get; init; }

    public Term Resolve(Syntax syntax)
    {
        var term = syntax switch
        {
            NumberSyntax number => new Constant(number.Value),
            NameSyntax name => Name(name),
            NegationSyntax { Operand: NumberSyntax number } => new Constant(-number.Value),
            NegationSyntax negation => new Unary(UnaryOperation.Negate, Resolve(negation.Operand)),
            BinarySyntax binary =>
                indexing.Compare(binary) ?? new Binary(binary.Operation, Resolve(binary.Left), Resolve(binary.Right)),
            ReductionSyntax reduction => indexing.Over(reduction.Set, domain => Reduce(reduction, domain)),
            CountSyntax count => indexing.Over(count.Set, domain => new MemberCount(domain)),
            MembershipSyntax test => indexing.Test(test),
            QuotedSyntax quoted => throw source.Refuse(quoted.Start, Indexing.NoValue(quoted.Token.Text)),
            _ => Call((CallSyntax)syntax),
        };
        names.Origins[term] = new(source, syntax.Start, syntax.End);
        return term;
    }

    private static string Written(Quantity quantity) => quantity.Shape switch
    {
        { Kind: ShapeKind.Whole } => $"{quantity.Name} is one number, and takes no index",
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
            var reference = indexing.Refer(quantity, name);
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
                $"{name} is a parameter, and takes no index. For a value for each "
                + (names.HasWeb ? $"species, define {name}[i]." : $"member, define {name}[s in SET]."),
            "t" or "pi" => $"{name} takes no index.",
            _ when scope.Find(name) is not null => $"{name} is an index. Use it in square brackets, as in B[{name}].",
            _ when names.Members.AxesWith(name).Any() => Indexing.NoValue(name),
            _ when names.Sets.Exists(set => set.Name == name) =>
                $"{name} is a set. Sum over it, as in sum(s in {name}, …), or write count({name}) for its size.",
            _ when Functions.Usage(name) is { } usage => $"{name} is a function. Write {usage}.",
            _ when names.Tabled.Contains(name) =>
                $"the name {name} is unknown. A table's column replaces a definition, so define {name} too, "
                + "with the value for any rows that the table leaves out.",
            _ => $"the name {name} is unknown. {Spelling.Suggest(name, known)}Add it under parameters or define.",
        };
    }

    private Reduction Reduce(ReductionSyntax reduction, Domain domain)
    {
        var index = scope.Open(source, reduction.Index, domain);
        var body = Resolve(reduction.Body);
        scope.Close();
        return new(reduction.Operation, index, domain, body);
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
        Term[] drawnWith = name == "poisson" ? [.. arguments, new Constant(0)] : arguments;
        if (Functions.DistributionNamed(name) is not { } distribution || drawnWith is not [var first, var second])
        {
            return Functions.Apply(name, arguments) ?? noise.Resolve(call, arguments) ?? throw misused;
        }

        if (!DrawsAfresh && (first.Varies || second.Varies))
        {
            throw source.Refuse(
                call.Start,
                "a draw is made once for each replicate, so it can't depend on a state or on t. "
                + "Draw a constant and multiply by it, or draw in an event's set.");
        }

        names.Streams.Add($"{stream} {draws++}");
        return DrawsAfresh
            ? new FreshDraw(distribution, first, second, names.Streams.Count - 1, scope.Count)
            : new Draw(distribution, first, second, names.Streams.Count - 1, scope.Count);
    }
}
