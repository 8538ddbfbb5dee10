using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Motifs;

/// <summary>
/// A web's connected triads, by class and by species. Triads are induced, and self-links are ignored.
/// </summary>
public sealed class TriadCensus
{
    private const int Classes = 13;
    private const int Ties = Neighbours.Ties;

    // Indexed by the ties A to B, A to C and B to C.
    private static readonly Triad[] ClassOf =
        [.. Enumerable.Range(0, Ties * Ties * Ties).Select(ties => Classify(ties >> 4, (ties >> 2) & 3, ties & 3))];

    // Twice the triads of each class that each species is in.
    private readonly long[] halves;
    private readonly long[] totals = new long[Classes];

    private TriadCensus(Neighbours neighbours)
    {
        halves = new long[neighbours.Species * Classes];
        var degrees = new int[neighbours.Species * Ties];
        for (var species = 0; species < neighbours.Species; species++)
        {
            for (var tie = Tie.Eats; tie <= Tie.Mutual; tie++)
            {
                degrees[(species * Ties) + (int)tie] = neighbours.CountShared(species, tie, species, tie);
            }
        }

        for (var species = 0; species < neighbours.Species; species++)
        {
            foreach (var prey in neighbours.Members(species, Tie.Eats))
            {
                CountAround(neighbours, degrees, species, prey, Tie.Eats);
            }

            foreach (var partner in neighbours.Members(species, Tie.Mutual))
            {
                if (partner > species)
                {
                    CountAround(neighbours, degrees, species, partner, Tie.Mutual);
                }
            }
        }

        for (var place = 0; place < halves.Length; place++)
        {
            totals[place % Classes] += halves[place];
        }
    }

    public MotifCounts Motifs => Collapse(totals, 6);

    public long this[Triad triad] => totals[(int)triad] / 6;

    public static TriadCensus Of(FoodWeb web) => new(new Neighbours(web));

    /// <summary>The triads whose three species all pass a test.</summary>
    public static TriadCensus Among(FoodWeb web, Func<int, bool> keep) => new(new Neighbours(web, keep));

    /// <summary>The triads that hold no producer. The rest of a web's triads are grounded.</summary>
    public static TriadCensus FreeFloating(FoodWeb web) => Among(web, species => !web.IsProducer(species));

    /// <summary>The motifs that one species takes part in, in any role.</summary>
    public MotifCounts MotifsWith(int species) => Collapse(halves.AsSpan(species * Classes, Classes), 2);

    private static MotifCounts Collapse(ReadOnlySpan<long> counts, int each)
    {
        var other = 0L;
        foreach (var count in counts[(int)Motif.Other..])
        {
            other += count;
        }

        return new(counts[0] / each, counts[1] / each, counts[2] / each, counts[3] / each, other / each);
    }

    // A species meets a triad once for each of its own ties in it: twice, unless it is the end of an open triad.
    private void CountAround(Neighbours neighbours, int[] degrees, int a, int b, Tie tie)
    {
        Span<int> onlyA = stackalloc int[Ties], onlyB = stackalloc int[Ties];
        degrees.AsSpan(a * Ties, Ties).CopyTo(onlyA);
        degrees.AsSpan(b * Ties, Ties).CopyTo(onlyB);
        onlyA[(int)tie]--;
        onlyB[Reverse((int)tie)]--;
        var classOf = ClassOf.AsSpan((int)tie * Ties * Ties);
        Span<long> ofA = halves.AsSpan(a * Classes), ofB = halves.AsSpan(b * Classes);
        for (var ac = 1; ac < Ties; ac++)
        {
            for (var bc = 1; bc < Ties; bc++)
            {
                if (onlyA[ac] > 0 && onlyB[bc] > 0)
                {
                    var closed = neighbours.CountShared(a, (Tie)ac, b, (Tie)bc);
                    ofA[(int)classOf[(ac * Ties) + bc]] += closed;
                    ofB[(int)classOf[(ac * Ties) + bc]] += closed;
                    onlyA[ac] -= closed;
                    onlyB[bc] -= closed;
                }
            }
        }

        for (var third = 1; third < Ties; third++)
        {
            ofA[(int)classOf[third * Ties]] += onlyA[third];
            ofB[(int)classOf[third * Ties]] += 2 * onlyA[third];
            ofA[(int)classOf[third]] += 2 * onlyB[third];
            ofB[(int)classOf[third]] += onlyB[third];
        }
    }

    private static int Reverse(int tie) => ((tie & 1) << 1) | (tie >> 1);

    private static Triad Classify(int ab, int ac, int bc)
    {
        int[][] tiesOf = [[ab, ac], [Reverse(ab), bc], [Reverse(ac), Reverse(bc)]];
        bool Any(Tie one, Tie other) => tiesOf.Any(ties => ties.Order().SequenceEqual([(int)one, (int)other]));
        int Pairs(Tie tie) => new[] { ab, ac, bc }.Count(pair => pair == (int)tie);
        var (eatsBoth, feedsBoth) = (Any(Tie.Eats, Tie.Eats), Any(Tie.EatenBy, Tie.EatenBy));
        return (Pairs(Tie.Mutual), Closed: Pairs(Tie.None) == 0) switch
        {
            (0, false) => eatsBoth ? Triad.Apparent : feedsBoth ? Triad.Exploitative : Triad.Chain,
            (0, true) => eatsBoth ? Triad.Omnivory : Triad.Loop,
            (1, false) => Any(Tie.Eats, Tie.Mutual) ? Triad.MutualWithPrey : Triad.MutualWithPredator,
            (1, true) when eatsBoth => Triad.MutualSharingPredator,
            (1, true) => feedsBoth ? Triad.MutualSharingPrey : Triad.MutualInLoop,
            (2, false) => Triad.TwoMutualOpen,
            (2, true) => Triad.TwoMutualClosed,
            _ => Triad.ThreeMutual,
        };
    }
}
