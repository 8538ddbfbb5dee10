using System.Numerics;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Motifs;

/// <summary>The chains, omnivory and competition modules of one web, as <see cref="TriadCensus"/> counts them.</summary>
public sealed class TrophicModules
{
    private const int Kinds = 4;

    private readonly Neighbours neighbours;
    private readonly Link[] singleLinks;

    public TrophicModules(FoodWeb web)
    {
        neighbours = new(web);
        singleLinks = [.. web.Links.Where(link => !web.Eats(link.Prey, link.Predator))];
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

        Span<long> any = stackalloc long[Kinds], multiple = stackalloc long[Kinds];
        Span<ulong> thirds = stackalloc ulong[Kinds];
        foreach (var (a, b) in singleLinks)
        {
            var (anyOfPair, bothOfPair) = (lost[a] | lost[b] ? ~0UL : 0, lost[a] & lost[b] ? ~0UL : 0);
            for (var word = 0; word < lostBits.Length; word++)
            {
                var (apartFromA, preyOfA) = (neighbours.Of(a, Tie.None)[word], neighbours.Of(a, Tie.Eats)[word]);
                var preyOfB = neighbours.Of(b, Tie.Eats)[word];
                thirds[(int)Motif.Chain] = apartFromA & preyOfB;
                thirds[(int)Motif.Omnivory] = preyOfA & preyOfB;
                thirds[(int)Motif.Exploitative] = apartFromA & neighbours.Of(b, Tie.EatenBy)[word];
                thirds[(int)Motif.Apparent] = preyOfA & neighbours.Of(b, Tie.None)[word];
                var (makesAny, makesTwo) = (anyOfPair | lostBits[word], bothOfPair | (anyOfPair & lostBits[word]));
                for (var kind = 0; kind < Kinds; kind++)
                {
                    any[kind] += BitOperations.PopCount(thirds[kind] & makesAny);
                    multiple[kind] += BitOperations.PopCount(thirds[kind] & makesTwo);
                }
            }
        }

        return (Counted(any), Counted(multiple));
    }

    // A competition module is met from both of its links.
    private static MotifCounts Counted(ReadOnlySpan<long> met) => new(met[0], met[1], met[2] / 2, met[3] / 2, 0);

    private IEnumerable<TrophicModule> Around(Tie ofPredator, Tie ofPrey, Func<int, int, int, TrophicModule> module) =>
        singleLinks.SelectMany(link => neighbours
            .Shared(link.Predator, ofPredator, link.Prey, ofPrey)
            .Select(third => module(link.Predator, link.Prey, third)));
}
