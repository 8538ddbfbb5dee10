using System.Numerics;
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

    private readonly Neighbours neighbours;

    // Twelve times the triads of each class.
    private readonly long[] totals = new long[Classes];

    private TriadCensus(Neighbours neighbours)
    {
        this.neighbours = neighbours;
        Span<long> met = stackalloc long[ClassOf.Length];
        for (var species = 0; species < neighbours.Species; species++)
        {
            Meet(species, Tie.Eats, met);
            Meet(species, Tie.Mutual, met);
        }

        // A triad is met from each of its two or three tied pairs, and a mutual pair from both ends.
        for (var ties = 0; ties < met.Length; ties++)
        {
            var pairs = ((ties >> 2) & 3) == 0 || (ties & 3) == 0 ? 2 : 3;
            totals[(int)ClassOf[ties]] += met[ties] * (12 / pairs / ((Tie)(ties >> 4) == Tie.Mutual ? 2 : 1));
        }
    }

    public MotifCounts Motifs => Collapse(totals, 12);

    public long this[Triad triad] => totals[(int)triad] / 12;

    public static TriadCensus Of(FoodWeb web) => new(new Neighbours(web));

    /// <summary>The triads whose three species all pass a test.</summary>
    public static TriadCensus Among(FoodWeb web, Func<int, bool> keep) => new(new Neighbours(web, keep));

    /// <summary>The triads that hold no producer. The rest of a web's triads are grounded.</summary>
    public static TriadCensus FreeFloating(FoodWeb web) => Among(web, species => !web.IsProducer(species));

    /// <summary>The motifs that one species takes part in, in any role.</summary>
    public MotifCounts MotifsWith(int species)
    {
        Span<long> met = stackalloc long[ClassOf.Length], halves = stackalloc long[Classes];
        for (var tie = Tie.Eats; tie <= Tie.Mutual; tie++)
        {
            Meet(species, tie, met);
        }

        // A species meets a triad once for each of its own ties in it: twice, unless it is the end of an open triad.
        for (var ties = 0; ties < met.Length; ties++)
        {
            halves[(int)ClassOf[ties]] += met[ties] * (((ties >> 2) & 3) == 0 ? 2 : 1);
        }

        return Collapse(halves, 2);
    }

    private static MotifCounts Collapse(ReadOnlySpan<long> counts, int each)
    {
        var other = 0L;
        foreach (var count in counts[(int)Motif.Other..])
        {
            other += count;
        }

        return new(counts[0] / each, counts[1] / each, counts[2] / each, counts[3] / each, other / each);
    }

    // For each species B so tied to A, counts the third species by their ties to A and to B.
    private void Meet(int a, Tie tie, Span<long> met)
    {
        var counts = met.Slice((int)tie * Ties * Ties, Ties * Ties);
        var partners = neighbours.Of(a, tie);
        for (var word = 0; word < partners.Length; word++)
        {
            var (none, eats) = (neighbours.Word(a, Tie.None, word), neighbours.Word(a, Tie.Eats, word));
            var (eatenBy, mutual) = (neighbours.Word(a, Tie.EatenBy, word), neighbours.Word(a, Tie.Mutual, word));
            for (var at = 0; at < partners.Length; at++)
            {
                for (var left = partners[at]; left != 0; left &= left - 1)
                {
                    var b = (at << 6) + BitOperations.TrailingZeroCount(left);
                    for (var bc = 0; bc < Ties; bc++)
                    {
                        var thirds = neighbours.Word(b, (Tie)bc, word);
                        counts[bc] += BitOperations.PopCount(none & thirds);
                        counts[Ties + bc] += BitOperations.PopCount(eats & thirds);
                        counts[(2 * Ties) + bc] += BitOperations.PopCount(eatenBy & thirds);
                        counts[(3 * Ties) + bc] += BitOperations.PopCount(mutual & thirds);
                    }
                }
            }
        }

        // A third species that is tied to neither makes no triad.
        counts[0] = 0;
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
