using System.Numerics;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Motifs;

/// <summary>
/// The chains, omnivory and competition modules of one web, as <see cref="TriadCensus"/> counts them.
/// </summary>
public sealed class TrophicModules
{
    private readonly Neighbours neighbours;
    private readonly Link[] singleLinks;

    public TrophicModules(FoodWeb web)
    {
        neighbours = new(web);
        List<Link> single = new(web.LinkCount);
        for (var predator = 0; predator < web.SpeciesCount; predator++)
        {
            var oneWay = neighbours.Of(predator, Tie.Eats);
            foreach (var prey in web.PreyOf(predator))
            {
                if (((oneWay[prey >> 6] >> prey) & 1) != 0)
                {
                    single.Add(new(predator, prey));
                }
            }
        }

        singleLinks = [.. single];
    }

    /// <summary>The four modules, without <see cref="Motif.Other"/>.</summary>
    public static IReadOnlyList<Motif> Motifs { get; } =
        [Motif.Chain, Motif.Omnivory, Motif.Exploitative, Motif.Apparent];

    /// <summary>A module as a web of its own.</summary>
    public static FoodWeb Isolated(Motif motif) => motif switch
    {
        Motif.Chain => new(["resource", "consumer", "predator"], [new(1, 0), new(2, 1)]),
        Motif.Omnivory => new(["resource", "consumer", "omnivore"], [new(1, 0), new(2, 0), new(2, 1)]),
        Motif.Exploitative => new(["resource", "consumer 1", "consumer 2"], [new(1, 0), new(2, 0)]),
        Motif.Apparent => new(["resource 1", "resource 2", "consumer"], [new(2, 0), new(2, 1)]),
        _ => throw new ArgumentOutOfRangeException(nameof(motif), motif, "This is not one module."),
    };

    /// <summary>Every module of one kind, once each.</summary>
    public IEnumerable<TrophicModule> All(Motif motif) => motif switch
    {
        Motif.Chain => Around(Tie.None, Tie.Eats, (a, b, c) => new(motif, a, b, c)),
        Motif.Omnivory => Around(Tie.Eats, Tie.Eats, (a, b, c) => new(motif, a, b, c)),
        Motif.Exploitative =>
            Around(Tie.None, Tie.EatenBy, (a, b, c) => new(motif, a, c, b)).Where(one => one.First < one.Second),
        Motif.Apparent =>
            Around(Tie.Eats, Tie.None, (a, b, c) => new(motif, a, b, c)).Where(one => one.Second < one.Third),
        _ => throw new ArgumentOutOfRangeException(nameof(motif), motif, "This is not one module."),
    };

    /// <summary>How many modules of each kind lose any species, and how many lose two or three.</summary>
    public (MotifCounts Any, MotifCounts Multiple) Losses(ReadOnlySpan<bool> lost)
    {
        Span<ulong> lostBits = stackalloc ulong[neighbours.Words];
        for (var species = 0; species < lost.Length; species++)
        {
            lostBits[species >> 6] |= lost[species] ? 1UL << species : 0;
        }

        Losing chain = default, omnivory = default, exploitative = default, apparent = default;
        for (var word = 0; word < lostBits.Length; word++)
        {
            foreach (var (a, b) in singleLinks)
            {
                // The third species that, with this pair, make up one loss or two.
                var (lostA, lostB) = (0 - (lost[a] ? 1UL : 0), 0 - (lost[b] ? 1UL : 0));
                var (one, two) = (lostA | lostB | lostBits[word], (lostA & lostB) | ((lostA | lostB) & lostBits[word]));
                var (apartFromA, preyOfA) = (neighbours.Word(a, Tie.None, word), neighbours.Word(a, Tie.Eats, word));
                chain.Add(apartFromA & neighbours.Word(b, Tie.Eats, word), one, two);
                omnivory.Add(preyOfA & neighbours.Word(b, Tie.Eats, word), one, two);
                exploitative.Add(apartFromA & neighbours.Word(b, Tie.EatenBy, word), one, two);
                apparent.Add(preyOfA & neighbours.Word(b, Tie.None, word), one, two);
            }
        }

        // A competition module is met from both of its links.
        return (
            new(chain.Any, omnivory.Any, exploitative.Any / 2, apparent.Any / 2, 0),
            new(chain.Several, omnivory.Several, exploitative.Several / 2, apparent.Several / 2, 0));
    }

    private IEnumerable<TrophicModule> Around(Tie ofPredator, Tie ofPrey, Func<int, int, int, TrophicModule> module) =>
        singleLinks.SelectMany(link => neighbours
            .Shared(link.Predator, ofPredator, link.Prey, ofPrey)
            .Select(third => module(link.Predator, link.Prey, third)));

    private struct Losing
    {
        public long Any, Several;

        public void Add(ulong thirds, ulong makingOne, ulong makingTwo)
        {
            Any += BitOperations.PopCount(thirds & makingOne);
            Several += BitOperations.PopCount(thirds & makingTwo);
        }
    }
}
