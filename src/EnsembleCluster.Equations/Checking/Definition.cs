namespace EnsembleCluster.Equations;

/// <summary>The equations of one name in one section, and the shape that their keys give it.</summary>
internal sealed class Definition
{
    private readonly Names names;
    private readonly KeyReader reader;
    private readonly List<Region> regions = [];

    /// <param name="kin">Further keys of the same name, from which a bare index may learn its set.</param>
    public Definition(IReadOnlyList<Equation> equations, IEnumerable<Equation> kin, Names names)
    {
        Equations = equations;
        this.names = names;
        var count = equations[0].Key.Indices.Count;
        if (count > 2)
        {
            throw Key.Refuse(equations[0].Key.Indices[2].Index.Start, "a key has at most two indices.");
        }

        if (equations.FirstOrDefault(equation => equation.Key.Indices.Count != count) is { } odd)
        {
            throw odd.Source.Key.Refuse(0, $"{Name} has other indices at {Key.PlaceOf(0)}. Give each key the same.");
        }

        reader = new(equations, [.. kin.Where(equation => equation.Key.Indices.Count == count)], names);
        var axes = Enumerable.Range(0, count).Select(reader.AxisAt).ToArray();
        Shape = axes switch
        {
            [] => Shape.Whole,
            [var only] => new(ShapeKind.Single, only),
            [null, null] when equations.All(equation => IsLink(equation.Key)) => Shape.Link,
            _ => new(ShapeKind.Pair, axes[0], axes[1]),
        };
        regions.AddRange(equations.Select(equation =>
            new Region([.. OpenKey(equation, new()).Select(one => one.Domain)], names.Members.Web)));
        for (var later = 1; later < regions.Count; later++)
        {
            for (var earlier = 0; earlier < later; earlier++)
            {
                RequireOneWinner(earlier, later);
            }
        }
    }

    public IReadOnlyList<Equation> Equations { get; }

    public string Name => Equations[0].Key.Name;

    /// <summary>Its first key.</summary>
    public SourceText Key => Equations[0].Source.Key;

    public Shape Shape { get; }

    public bool NamesMembers => regions.Exists(region => region.Specificity > 0);

    /// <summary>The group that a definition by species leaves out, wholly or in part, or null.</summary>
    public string? GroupLeftOut =>
        !Covers(SpeciesGroup.Producers) ? "producers" : !Covers(SpeciesGroup.Consumers) ? "consumers" : null;

    /// <summary>The indices that run over the whole of a shape.</summary>
    public static List<(IndexVariable Index, Domain Domain)> IndicesOver(Shape shape)
    {
        var first = new IndexVariable(0, shape.First);
        var second = shape.Kind == ShapeKind.Link ? new PreyDomain(first) : Domain.AllOf(shape.Second);
        List<(IndexVariable, Domain)> both = [(first, Domain.AllOf(shape.First)), (new(1, shape.Second), second)];
        return both[..shape.IndexCount];
    }

    public bool Covers(Definition other) => other.regions.TrueForAll(region => region.IsWithin(regions));

    /// <summary>One for each equation. A key that names a member takes it from any key that doesn't.</summary>
    /// <param name="stream">Names the random streams of its draws.</param>
    public List<Case> Cases(string stream) => [.. Equations.Zip(regions, (equation, region) =>
    {
        var scope = new IndexScope();
        var indices = OpenKey(equation, scope);
        var body = new TermResolver(names, equation.Source.Value, scope, stream).Resolve(equation.Body);
        var whole = Shape.Kind == ShapeKind.Pair ? OverWholeSets(indices, body, region) : new Case(indices, body);
        return Without(whole, regions.FindAll(one => one.Specificity > region.Specificity && one.Overlaps(region)));
    })];

    private static bool IsLink(KeySyntax key) =>
        key.Indices is [{ Set: null }, { Set: null }] or [_, { Set.Name.Text: "prey" }];

    // A pair's second index runs over a whole set, so a key such as x[i, k in predators(i)] becomes a condition.
    private static Case OverWholeSets(List<(IndexVariable Index, Domain Domain)> indices, Term body, Region region)
    {
        var (index, domain) = indices[1];
        if (domain.FreeSlots == 0)
        {
            return new(indices, body);
        }

        // The rest of the row may belong to a more general key.
        if (region.Specificity > 0)
        {
            return new([indices[0], (index, new PartDomain(indices[0].Index, Domain.AllOf(null), domain, []))], body);
        }

        var first = domain is PreyDomain ? (indices[0].Index, new GroupDomain(SpeciesGroup.Consumers)) : indices[0];
        var within = new Conditional(new Membership(index, domain), body, new Constant(0));
        return new([first, (index, Domain.AllOf(null))], within);
    }

    private static Case Without(Case whole, List<Region> winners)
    {
        if (winners.Count == 0)
        {
            return whole;
        }

        var (index, domain) = whole.Indices[^1];
        var first = whole.Indices.Count == 2 ? whole.Indices[0].Index : null;
        var part = domain as PartDomain;
        var rest = new PartDomain(first, part?.Whole ?? domain, part?.Only, [.. winners.Select(one => one.Domains)]);
        return whole with { Indices = [.. whole.Indices.SkipLast(1), (index, rest)] };
    }

    private bool Covers(SpeciesGroup group) =>
        new Region([new GroupDomain(group)], names.Members.Web).IsWithin(regions);

    private void RequireOneWinner(int earlier, int later)
    {
        var (one, other) = (regions[earlier], regions[later]);
        if (one.Specificity != other.Specificity || !one.Overlaps(other))
        {
            return;
        }

        var (key, place) = (Equations[later].Source.Key, Equations[earlier].Source.Key.PlaceOf(0));
        MemberDomain?[] shared = [.. one.Members.Zip(other.Members, (mine, its) => mine ?? its)];
        if (one.Members.SequenceEqual(other.Members))
        {
            throw key.Refuse(0, $"{Name} is already defined for some of these, from {place}. {Cure(earlier, later)}");
        }

        var isNoLink = Shape.Kind == ShapeKind.Link && names.Members.MissingLink(shared[0], shared[1]) is not null;
        if (!isNoLink && !regions.Exists(region => region.Members.SequenceEqual(shared)))
        {
            var element = $"{Name}[{string.Join(", ", shared.Select(member => names.Members.NameOf(member!)))}]";
            throw key.Refuse(0, $"both this key and that at {place} define {element}. Give it a key of its own.");
        }
    }

    private string Cure(int earlier, int later)
    {
        var axes = regions[later].Domains.Select(domain => domain.Axis).ToList();
        var strangers =
            from number in new[] { later, earlier }
            from place in Enumerable.Range(0, axes.Count)
            let index = Equations[number].Key.Indices[place]
            where index.Set is null && regions[number].Members[place] is null && MemberNames.IsWord(index.Index)
            select $"If {index.Index.Text} is not an index: {names.Members.WhyNot(index.Index, axes[place])}";
        var plain = regions[later].Specificity == axes.Count || !axes.Contains(null)
            ? "Keep one of the two keys."
            : "Use sets that don't overlap, such as producers and consumers.";
        return $"{plain} {strangers.FirstOrDefault()}".TrimEnd();
    }

    private List<(IndexVariable Index, Domain Domain)> OpenKey(Equation equation, IndexScope scope)
    {
        var source = equation.Source.Key;
        OwnSet? AxisAt(int place) => place == 0 ? Shape.First : Shape.Second;
        var members =
            equation.Key.Indices.Select((_, place) => reader.MemberAt(equation, place, AxisAt(place))).ToList();
        var onLinks = Shape.Kind == ShapeKind.Link
            || (IsLink(equation.Key) && (Shape.First ?? Shape.Second) is null && members is [null, null]);
        List<(IndexVariable Index, Domain Domain)> indices = [];
        foreach (var ((name, set), member) in equation.Key.Indices.Zip(members))
        {
            var axis = AxisAt(indices.Count);
            var prey = onLinks && indices is [var (eater, _)] ? new PreyDomain(eater) : null;
            var domain = set is not null ? scope.Resolve(source, set, names)
                : member is null ? prey ?? Domain.AllOf(axis)
                : prey is null ? member
                : new PartDomain(prey.Of, prey, member, []);
            var problem = domain switch
            {
                _ when member is null && scope.Find(name.Text) is not null =>
                    $"the index {name.Text} stands twice. Name each its own.",
                { Axis: null } when !names.HasWeb => Unplaced(name),
                _ when domain.Axis != axis =>
                    $"another key of {Name} has this index over {IndexScope.Describe(axis)}. Give each key the same.",
                PreyDomain when Region.HasOnlyProducers(indices[0].Domain, names.Members.Web) =>
                    "a producer has no prey. Remove this key.",
                PartDomain when names.Members.MissingLink(members[0], member) is { } missing =>
                    $"{Name} is defined on feeding links, and {missing} For a value for every pair, add the key "
                    + $"{Name}[i in species, j in species].",
                _ => null,
            };
            indices.Add(problem is null
                ? (scope.Open(source, name, domain), domain)
                : throw source.Refuse(name.Start, problem));
        }

        return indices;
    }

    private string Unplaced(Token name)
    {
        var members = names.Sets.SelectMany(set => set.Members).Select(MemberNames.Written);
        var example = names.Sets.FirstOrDefault()?.Name ?? "SET";
        return name.Kind == TokenKind.Name && !MemberNames.IsWord(name)
            ? $"say what {name.Text} runs over, as in {Name}[{name.Text} in {example}]."
                + (names.Sets.Count == 0 ? $" {IndexScope.NoWeb}" : "")
            : $"no set has a member {name.Text}. {Spelling.Suggest(name.Word, members)}List it under sets, or say what "
                + $"an index runs over, as in {Name}[s in SET].";
    }
}
