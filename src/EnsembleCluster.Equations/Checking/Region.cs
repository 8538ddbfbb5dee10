namespace EnsembleCluster.Equations;

/// <summary>The elements that one key covers, before any more specific key takes some of them.</summary>
internal sealed class Region
{
    // Groups are a set of bits, one for each way of choosing producers or consumers on the axes.
    private const int Producers = 1;
    private const int Consumers = 2;

    private readonly IWeb? web;
    private readonly int groups;

    /// <param name="web">The one whose species the key may name.</param>
    public Region(Domain[] domains, IWeb? web)
    {
        this.web = web;
        Domains = domains;
        Members = Array.ConvertAll(domains, IndexScope.MemberOf);
        groups = domains switch
        {
            [] => Producers | Consumers,
            [var only] => GroupsOf(only),
            [_, PreyDomain or PartDomain { Whole: PreyDomain }] => Crossed(Consumers, GroupsOf(domains[1])),
            _ => Crossed(GroupsOf(domains[0]), GroupsOf(domains[1])),
        };
    }

    public Domain[] Domains { get; }

    /// <summary>For each index, the member that it names, if any.</summary>
    public MemberDomain?[] Members { get; }

    /// <summary>The more members a key names, the more specific it is.</summary>
    public int Specificity => Members.Count(member => member is not null);

    public static bool HasOnlyProducers(Domain domain, IWeb? web) => new Region([domain], web).groups == Producers;

    public bool Overlaps(Region other) => (groups & other.groups) != 0
        && Members.Zip(other.Members, (own, its) => own is null || its is null || own == its).All(meet => meet);

    /// <summary>Whether some keys cover all of this between them.</summary>
    public bool IsWithin(IReadOnlyList<Region> keys)
    {
        var generalFirst = keys.OrderBy(key => key.Specificity).ToList();
        bool IsCovered(int group, params MemberDomain?[] element) =>
            (groups & group) == 0 || generalFirst.Exists(key => key.Has(group, element));
        if (Domains.Length < 2)
        {
            return Domains is [] || KindsAt(0, keys).TrueForAll(one => IsCovered(one.Group, one.Member));
        }

        var columns = KindsAt(1, keys);
        return KindsAt(0, keys).TrueForAll(row => columns.TrueForAll(column =>
            IsCovered(Crossed(row.Group, column.Group), row.Member, column.Member)));
    }

    private static int Crossed(int rows, int columns) =>
        ((columns & Producers) != 0 ? rows : 0) | ((columns & Consumers) != 0 ? rows << 2 : 0);

    private bool Has(int group, MemberDomain?[] element) =>
        (groups & group) != 0 && Members.Zip(element).All(pair => pair.First is null || pair.First == pair.Second);

    private int GroupsOf(Domain domain) => (IndexScope.MemberOf(domain) ?? domain) switch
    {
        GroupDomain { Group: SpeciesGroup.Producers } => Producers,
        GroupDomain { Group: SpeciesGroup.Consumers } => Consumers,
        MemberDomain { Axis: null } species => GroupOf(species),
        _ => Producers | Consumers,
    };

    private int GroupOf(MemberDomain member) =>
        member.Axis is not null || web!.IsProducer(member.Member) ? Producers : Consumers;

    // What the keys can tell apart at one index: each member that they name, and the rest of each group.
    private List<(MemberDomain? Member, int Group)> KindsAt(int place, IReadOnlyList<Region> keys)
    {
        if (Members[place] is { } own)
        {
            return [(own, GroupOf(own))];
        }

        var axis = Domains[place].Axis;
        var named = keys.Select(key => key.Members[place]).OfType<MemberDomain>().ToHashSet();
        int[] rest = named.Count == 0
            ? [Producers, Consumers]
            : [
                .. Enumerable.Range(0, axis?.Size ?? web!.SpeciesCount)
                    .Select(member => new MemberDomain(axis, member))
                    .Where(member => !named.Contains(member))
                    .Select(GroupOf)
                    .Distinct(),
            ];
        return
        [
            .. named.Select(member => (member, GroupOf(member))),
            .. rest.Select(group => ((MemberDomain?)null, group)),
        ];
    }
}
