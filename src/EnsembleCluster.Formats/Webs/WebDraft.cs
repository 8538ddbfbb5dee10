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

    public WebData Finish()
    {
        if (links.Count == 0)
        {
            throw new BadInputException($"{name} has no feeding links. Check that it is the file you meant.");
        }

        if (namesakes.Count > 0)
        {
            Notes.Add($"Species that share a name were kept apart by adding (2), (3) and so on: "
                + $"{Wording.Names(namesakes.Distinct())}.");
        }

        var web = new FoodWeb(names, links);
        return new(name, web, links)
        {
            Format = format,
            Direction = orientation.Direction,
            Notes = [$"Read as {format}. {orientation.Reading}", .. Notes, .. WebRemarks.On(web, links)],
            WeightColumn = Weights,
            Columns = Columns,
        };
    }
}
