using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Formats.Webs;

/// <summary>Collects species, links and notes as a reader meets them, within the limits of size.</summary>
internal sealed class WebDraft(string name, string format, Orientation orientation)
{
    private readonly Dictionary<string, int> numbers = [];
    private readonly List<string> names = [];
    private readonly List<string> namesakes = [];
    private readonly List<Link> links = [];

    public List<string> Notes { get; } = [];

    public List<LinkColumn> Columns { get; } = [];

    public LinkColumn? Weights { get; set; }

    /// <summary>The species of that name, added if it is new.</summary>
    public int Species(string species)
    {
        if (!numbers.TryGetValue(species, out var number))
        {
            numbers[species] = number = names.Count < WebReader.MaxSpecies
                ? names.Count
                : throw WebReader.TooLarge(name);
            names.Add(species);
        }

        return number;
    }

    /// <summary>A new species whatever its name, for formats that tell species apart by number.</summary>
    public int NewSpecies(string species)
    {
        var unique = species;
        for (var copy = 2; numbers.ContainsKey(unique); copy++)
        {
            unique = $"{species} ({copy})";
        }

        if (unique != species)
        {
            namesakes.Add(species);
        }

        return Species(unique);
    }

    /// <summary>A link, with its ends in the order of the file.</summary>
    public void Add(int first, int second)
    {
        if (links.Count == WebReader.MaxLinks)
        {
            throw WebReader.TooLarge(name);
        }

        links.Add(orientation.PredatorFirst ? new(first, second) : new(second, first));
    }

    public WebData Finish(IReadOnlyList<string> exclude)
    {
        var kept = Kept(exclude);
        var renumbered = kept.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var listed = links.Index()
            .Where(pair => renumbered.ContainsKey(pair.Item.Predator) && renumbered.ContainsKey(pair.Item.Prey))
            .Select(
                pair => (Place: pair.Index, Link: new Link(renumbered[pair.Item.Predator], renumbered[pair.Item.Prey])))
            .ToList();
        if (listed.Count == 0)
        {
            throw new BadInputException($"{name} has no feeding links. Check that it is the file you meant.");
        }

        if (namesakes.Count > 0)
        {
            Notes.Add("Species that share a name were kept apart by adding (2), (3) and so on: "
                + $"{Wording.Names(namesakes.Distinct())}.");
        }

        var all = listed.ConvertAll(pair => pair.Link);
        var web = new FoodWeb(kept.ConvertAll(species => names[species]), all);
        return new(name, web, listed)
        {
            Format = format,
            Direction = orientation.Direction,
            Notes = [$"Read as {format}. {orientation.Reading}", .. Notes, .. WebRemarks.On(web, all)],
            WeightColumn = Weights,
            Columns = Columns,
        };
    }

    private List<int> Kept(IReadOnlyList<string> exclude)
    {
        var matcher = new NameMatcher(names);
        var excluded = exclude.Select(species => matcher.Find(species) ?? throw new BadInputException(
            $"{name} has no species {Wording.Quote(species)} to exclude. It has {Wording.Names(names)}.")).ToList();
        if (excluded.Count > 0)
        {
            Notes.Add($"Excluded, with their links: {Wording.Names(excluded.Select(species => names[species]))}.");
        }

        return [.. Enumerable.Range(0, names.Count).Except(excluded)];
    }
}
