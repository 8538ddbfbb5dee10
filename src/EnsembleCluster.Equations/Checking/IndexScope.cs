namespace EnsembleCluster.Equations;

/// <summary>The indices in use at a place in an equation. An inner one hides an outer one of the same name.</summary>
internal sealed class IndexScope
{
    public const string NoWeb =
        "This study has no web, so declare a set of your own under sets, or run the model in a kind of study that has "
        + "a web, such as persistence.";

    private readonly List<(string? Name, IndexVariable Index, Domain Domain)> open = [];

    public int Count => open.Count;

    public IReadOnlyList<(IndexVariable Index, Domain Domain)> Indices =>
        [.. open.Select(one => (one.Index, one.Domain))];

    public static string Describe(OwnSet? axis) => axis?.Name ?? "species";

    /// <summary>The one member that a domain can hold, if it names one.</summary>
    public static MemberDomain? MemberOf(Domain domain) => ((domain as PartDomain)?.Only ?? domain) as MemberDomain;

    /// <summary>An index that only picks a member out, as in N[egg] or N[s - 1], has no name of its own.</summary>
    public IndexVariable Open(SourceText source, Token name, Domain domain)
    {
        if (Count == ModelLimits.Indices)
        {
            throw source.Refuse(
                name.Start,
                $"more than {ModelLimits.Indices} indices are in use here. Give the inner sums names under define.");
        }

        var picks = domain is ShiftDomain || MemberOf(domain) is not null;
        open.Add((picks ? null : name.Text, new(Count, domain.Axis), domain));
        return open[^1].Index;
    }

    public void Close() => open.RemoveAt(Count - 1);

    public IndexVariable? Find(string name) => open.FindLast(one => one.Name == name).Index;

    /// <summary>An index that stands for this member alone.</summary>
    public IndexVariable? Holding(MemberDomain member) => open.FindLast(one => MemberOf(one.Domain) == member).Index;

    /// <summary>An index that must run over the given axis, or the one that holds the member of that name.</summary>
    public IndexVariable Require(SourceText source, Token name, OwnSet? axis, string user, MemberNames members)
    {
        if (Find(name.Text) is not { } index)
        {
            var member = members.Find(name, axis) ?? throw source.Refuse(name.Start, Unknown(name, axis, members));
            return Holding(member) ?? throw source.Refuse(
                name.Start, $"a key can't run over {user}({name.Text}). Use if(j in {user}({name.Text}), …, 0).");
        }

        return index.Set == axis ? index : throw source.Refuse(
            name.Start,
            $"the index {name.Text} runs over {Describe(index.Set)}, but {user} takes one over {Describe(axis)} here.");
    }

    public Domain Resolve(SourceText source, SetSyntax set, Names names)
    {
        IndexVariable Species(Token index) => Require(source, index, null, set.Name.Text, names.Members);
        var own = names.Sets.Find(one => one.Name == set.Name.Text);
        return (set.Name.Text, set.Arguments) switch
        {
            (_, []) when own is not null => new OwnDomain(own),
            _ when !names.HasWeb && own is null && Declarations.BuiltInSets.Contains(set.Name.Text) =>
                throw source.Refuse(set.Name.Start, $"the set {set.Name.Text} comes from a web. {NoWeb}"),
            _ when !names.HasWeb => throw source.Refuse(set.Name.Start, Unknown(set.Name.Text, names)),
            ("species", []) => new GroupDomain(SpeciesGroup.Species),
            ("producers", []) => new GroupDomain(SpeciesGroup.Producers),
            ("consumers", []) => new GroupDomain(SpeciesGroup.Consumers),
            ("prey", [var of]) => new PreyDomain(Species(of)),
            ("predators", [var of]) => new PredatorsDomain(Species(of)),
            ("sources", [var layer, var of]) => new SourcesDomain(LayerNumber(source, layer, names), Species(of)),
            _ => throw source.Refuse(set.Name.Start, Unknown(set.Name.Text, names)),
        };
    }

    private static int LayerNumber(SourceText source, Token name, Names names)
    {
        var number = names.Layers.FindIndex(layer => layer.Name == name.Text);
        return number >= 0 ? number : throw source.Refuse(
            name.Start,
            $"the layer {name.Text} is unknown. {Spelling.Suggest(name.Text, names.Layers.Select(one => one.Name))}"
            + "Declare it under layers.");
    }

    private string Unknown(Token name, OwnSet? axis, MemberNames members)
    {
        if (name.Kind != TokenKind.Name)
        {
            return members.WhyNot(name, axis).TrimEnd();
        }

        var named = open.Select(one => one.Name).OfType<string>().ToList();
        var here = named.Count == 0 ? "There is none here." : $"Those here are: {string.Join(", ", named)}.";
        var cure = $"Name it in the key, or sum over it, as in sum({name.Text} in {Describe(axis)}, …).";
        return members.MayBeMeant(name, axis)
            ? $"{members.WhyNot(name, axis)}If it is an index, {char.ToLowerInvariant(cure[0])}{cure[1..]}"
            : $"the index {name.Text} is unknown. {here} {cure}";
    }

    private static string Unknown(string name, Names names)
    {
        string[] known = [.. names.HasWeb ? Declarations.BuiltInSets : [], .. names.Sets.Select(set => set.Name)];
        return name switch
        {
            "prey" or "predators" when names.HasWeb => $"say whose {name}, as in {name}(i).",
            "sources" => "sources takes a layer and an index, as in sources(facilitation, i).",
            _ when known.Contains(name) => $"the set {name} takes no index. Remove the brackets after it.",
            _ when names.Layers.Exists(layer => layer.Name == name) => $"{name} is a layer. Write sources({name}, i).",
            _ => $"the set {name} is unknown. {Spelling.Suggest(name, known)}Declare a set of your own under sets.",
        };
    }
}
