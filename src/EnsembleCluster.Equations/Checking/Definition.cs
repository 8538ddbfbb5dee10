namespace EnsembleCluster.Equations;

/// <summary>The equations of one name in one section, and the shape that their keys give it.</summary>
internal sealed class Definition
{
    // What a key covers is a set of bits, one for each way of choosing producers or consumers on its axes.
    private const int ProducerBit = 1;
    private const int ConsumerBit = 2;

    private readonly Names names;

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

        var keys = equations.Concat(kin).Select(equation => equation.Key).Where(key => key.Indices.Count == count);
        OwnSet? Axis(int place) => keys
            .Select(key => names.Sets.Find(set => set.Name == key.Indices[place].Set?.Name.Text))
            .FirstOrDefault(set => set is not null)
            ?? (names is { HasWeb: false, Sets: [var only] } ? only : null);
        Shape = count switch
        {
            0 => Shape.Whole,
            1 => new(ShapeKind.Single, Axis(0)),
            _ when (Axis(0) ?? Axis(1)) is null && equations.All(equation => IsLink(equation.Key)) => Shape.Link,
            _ => new(ShapeKind.Pair, Axis(0), Axis(1)),
        };
        foreach (var equation in equations)
        {
            var covered = Covered(OpenKey(equation, new()));
            Coverage |= (Coverage & covered) == 0 ? covered : throw equation.Source.Key.Refuse(
                0,
                $"{Name} is already defined for some of these, from {Key.PlaceOf(0)}. "
                + "Use sets that don't overlap, such as producers and consumers.");
        }
    }

    public IReadOnlyList<Equation> Equations { get; }

    public string Name => Equations[0].Key.Name;

    /// <summary>Its first key.</summary>
    public SourceText Key => Equations[0].Source.Key;

    public Shape Shape { get; }

    private int Coverage { get; }

    /// <summary>The group that a definition by species leaves out, or null.</summary>
    public string? GroupLeftOut =>
        (Coverage & ProducerBit) == 0 ? "producers" : (Coverage & ConsumerBit) == 0 ? "consumers" : null;

    /// <summary>The indices that run over the whole of a shape.</summary>
    public static List<(IndexVariable Index, Domain Domain)> IndicesOver(Shape shape)
    {
        var first = new IndexVariable(0, shape.First);
        var second = shape.Kind == ShapeKind.Link ? new PreyDomain(first) : AllOf(shape.Second);
        List<(IndexVariable, Domain)> both = [(first, AllOf(shape.First)), (new(1, shape.Second), second)];
        return both[..shape.IndexCount];
    }

    public bool Covers(Definition other) => (other.Coverage & ~Coverage) == 0;

    /// <param name="stream">Names the random streams of its draws.</param>
    public List<Case> Cases(string stream) => [.. Equations.Select(equation =>
    {
        var scope = new IndexScope();
        var indices = OpenKey(equation, scope);
        var body = new TermResolver(names, equation.Source.Value, scope, stream).Resolve(equation.Body);
        return Shape.Kind == ShapeKind.Pair ? OverWholeSets(indices, body) : new Case(indices, body);
    })];

    private static Domain AllOf(OwnSet? axis) =>
        axis is null ? new GroupDomain(SpeciesGroup.Species) : new OwnDomain(axis);

    private static bool IsLink(KeySyntax key) =>
        key.Indices is [{ Set: null }, { Set: null }] or [_, { Set.Name.Text: "prey" }];

    // A pair's second index runs over a whole set, so a key such as x[i, k in predators(i)] becomes a condition.
    private static Case OverWholeSets(List<(IndexVariable Index, Domain Domain)> indices, Term body)
    {
        var (index, domain) = indices[1];
        var first = domain is PreyDomain ? (indices[0].Index, new GroupDomain(SpeciesGroup.Consumers)) : indices[0];
        return domain.FreeSlots == 0
            ? new(indices, body)
            : new([first, (index, AllOf(null))], new Conditional(new Membership(index, domain), body, new Constant(0)));
    }

    private static int Covered(Domain domain) => domain switch
    {
        GroupDomain { Group: SpeciesGroup.Producers } => ProducerBit,
        GroupDomain { Group: SpeciesGroup.Consumers } => ConsumerBit,
        _ => ProducerBit | ConsumerBit,
    };

    private static int Covered(List<(IndexVariable Index, Domain Domain)> indices)
    {
        if (indices is not [var (_, first), var (_, second)])
        {
            return indices.Count == 0 ? ProducerBit | ConsumerBit : Covered(indices[0].Domain);
        }

        var rows = second is PreyDomain ? ConsumerBit : Covered(first);
        var withProducers = (Covered(second) & ProducerBit) != 0 ? rows : 0;
        var withConsumers = (Covered(second) & ConsumerBit) != 0 ? rows << 2 : 0;
        return withProducers | withConsumers;
    }

    private List<(IndexVariable Index, Domain Domain)> OpenKey(Equation equation, IndexScope scope)
    {
        var source = equation.Source.Key;
        var onLinks = IsLink(equation.Key) && (Shape.First ?? Shape.Second) is null;
        List<(IndexVariable Index, Domain Domain)> indices = [];
        foreach (var (name, set) in equation.Key.Indices)
        {
            var axis = indices.Count == 0 ? Shape.First : Shape.Second;
            var domain = set is not null ? scope.Resolve(source, set, names)
                : onLinks && indices.Count == 1 ? new PreyDomain(indices[0].Index)
                : AllOf(axis);
            var problem = domain switch
            {
                _ when scope.Find(name.Text) is not null => $"the index {name.Text} stands twice. Name each its own.",
                not OwnDomain when !names.HasWeb => $"say what {name.Text} runs over, as in {Name}[{name.Text} in SET]."
                    + (names.Sets.Count == 0 ? $" {IndexScope.NoWeb}" : ""),
                _ when (domain as OwnDomain)?.Set != axis =>
                    $"another key of {Name} has this index over {IndexScope.Describe(axis)}. Give each key the same.",
                PreyDomain when Covered(indices[0].Domain) == ProducerBit => "a producer has no prey. Remove this key.",
                _ => null,
            };
            indices.Add(problem is null
                ? (scope.Open(source, name, domain), domain)
                : throw source.Refuse(name.Start, problem));
        }

        return indices;
    }
}
