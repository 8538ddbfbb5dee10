using EnsembleCluster.Equations;

namespace EnsembleCluster.Ecology.Webs;

/// <summary>Who eats whom. Species are numbered from 0, and per-link arrays follow <see cref="Links"/>.</summary>
public sealed class FoodWeb : IWeb
{
    private static string[] numberedNames = [];

    private readonly Link[] links;
    private readonly int[] prey;
    private readonly int[] preyStart;
    private readonly int[] predators;
    private readonly int[] predatorStart;

    /// <summary>A web whose species are named s0, s1 and so on.</summary>
    public FoodWeb(int speciesCount, IEnumerable<Link> links)
        : this(Numbered(speciesCount), links)
    {
    }

    /// <summary>A web of named species. A repeated link counts once.</summary>
    public FoodWeb(IReadOnlyList<string> names, IEnumerable<Link> links)
    {
        (Names, SpeciesCount) = (Array.AsReadOnly(names.ToArray()), names.Count);
        this.links = SortedDistinct([.. links], SpeciesCount);
        prey = new int[LinkCount];
        preyStart = new int[SpeciesCount + 1];
        predatorStart = new int[SpeciesCount + 1];
        for (var place = 0; place < prey.Length; place++)
        {
            var link = this.links[place];
            prey[place] = link.Prey;
            preyStart[link.Predator + 1]++;
            predatorStart[link.Prey + 1]++;
        }

        for (var species = 0; species < SpeciesCount; species++)
        {
            preyStart[species + 1] += preyStart[species];
            predatorStart[species + 1] += predatorStart[species];
        }

        predators = new int[this.links.Length];
        var next = predatorStart[..^1];
        foreach (var link in this.links)
        {
            predators[next[link.Prey]++] = link.Predator;
        }
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>S.</summary>
    public int SpeciesCount { get; }

    /// <summary>L, self-links included.</summary>
    public int LinkCount => links.Length;

    /// <summary>Directed connectance, C = L / S².</summary>
    public double Connectance => LinkCount / ((double)SpeciesCount * SpeciesCount);

    /// <summary>Every link, ordered by predator and then by prey.</summary>
    public IReadOnlyList<Link> Links => links;

    /// <summary>A species' prey in rising order. Their links follow one another in <see cref="Links"/>.</summary>
    public ReadOnlySpan<int> PreyOf(int species) => prey.AsSpan(preyStart[species]..preyStart[species + 1]);

    public ReadOnlySpan<int> PredatorsOf(int species) =>
        predators.AsSpan(predatorStart[species]..predatorStart[species + 1]);

    internal int FirstLinkOf(int predator) => preyStart[predator];

    /// <summary>A producer has no prey, not even itself.</summary>
    public bool IsProducer(int species) => preyStart[species] == preyStart[species + 1];

    public bool Eats(int predator, int prey) => IndexOfLink(predator, prey) >= 0;

    /// <summary>The link's place in <see cref="Links"/>, or -1.</summary>
    public int IndexOfLink(int predator, int prey)
    {
        var place = PreyOf(predator).BinarySearch(prey);
        return place < 0 ? -1 : preyStart[predator] + place;
    }

    (int Predator, int Prey) IWeb.LinkAt(int link) => (links[link].Predator, links[link].Prey);

    double[] IWeb.Levels() => TrophicLevels.Of(this);

    // Generated webs come by the thousand in one size, so the last names are kept. A race only makes them twice.
    private static string[] Numbered(int count) => numberedNames is var known && known.Length == count
        ? known
        : numberedNames = [.. Enumerable.Range(0, count).Select(species => $"s{species}")];

    private static Link[] SortedDistinct(Link[] links, int speciesCount)
    {
        static long Key(Link link) => ((long)link.Predator << 32) | (uint)link.Prey;
        var (rising, last) = (true, -1L);
        foreach (var link in links)
        {
            if ((uint)link.Predator >= speciesCount || (uint)link.Prey >= speciesCount)
            {
                throw new ArgumentException($"{link} names a species outside a web of {speciesCount}.", nameof(links));
            }

            (rising, last) = (rising & Key(link) > last, Key(link));
        }

        if (rising)
        {
            return links;
        }

        Array.Sort(Array.ConvertAll(links, Key), links);
        var kept = 1;
        foreach (var link in links)
        {
            if (link != links[kept - 1])
            {
                links[kept++] = link;
            }
        }

        return kept == links.Length ? links : links[..kept];
    }
}
