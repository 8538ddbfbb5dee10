using System.Numerics;
using CsCheck;
using EnsembleCluster.Ecology.NullModels;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Tests.Webs;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Tests.NullModels;

public class StrengthShuffleTests
{
    [Fact]
    public void Chains_are_those_found_by_trying_every_triple() => RandomWebs.Any.ForAll(
        web =>
        {
            static bool Strong(int link) => link % 3 > 0;
            var chains = new FoodChains(web);
            var triples = Triples(web, Strong);
            Assert.Equal(Counted(triples), chains.Count(Strong));
            Assert.Equal(triples.Count, chains.CountPairs(Strong, Strong));
            Assert.Equal(
                web.Names.Select((_, top) => Counted(triples.FindAll(triple => triple.Top == top))),
                chains.ByTopPredator(Strong));
        },
        cases: 25);

    [Fact]
    public void A_web_wider_than_one_row_of_four_words_is_counted_whole()
    {
        // Each of 300 species eats the two below it.
        var web = new FoodWeb(
            300, Enumerable.Range(1, 299).SelectMany(i => new Link[] { new(i, i - 1), new(i, Math.Max(i - 2, 0)) }));

        Assert.Equal(new(298 + (2 * 297) + 296, 298), new FoodChains(web).Count(_ => true));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Shuffles_follow_the_distribution_found_by_listing_them_all(bool chainLinksOnly)
    {
        // 3 eats 0 closes a chain but lies in none; 1 and 4 are a mutual pair, and 2 is a cannibal.
        Link[] links =
            [new(1, 0), new(1, 4), new(2, 0), new(2, 1), new(2, 2), new(3, 0), new(3, 1), new(3, 2), new(4, 1)];
        var (web, observed, pool) = (new FoodWeb(5, links), 0b010110101, chainLinksOnly ? 0b011001101 : 0b111111111);
        var exact = Enumerable.Range(0, 512)
            .Where(set => BitOperations.PopCount((uint)set) == 5 && (set & ~pool) == (observed & ~pool))
            .Select(set => Counted(Triples(web, link => ((set >> link) & 1) == 1)))
            .ToList();
        bool Strong(int link) => ((observed >> link) & 1) == 1;
        var shuffle = chainLinksOnly
            ? StrengthShuffle.OverChainLinks(new(web), Strong)
            : StrengthShuffle.OverAllLinks(new(web), Strong);

        var drawn = Enumerable.Range(0, 40_000).Select(i => shuffle.Draw(RandomSource.For(1, "test", i))).ToList();

        Assert.Equal(exact.Average(counts => counts.Chains), shuffle.MeanChains, 1e-12);
        Assert.Equal(exact.Average(counts => counts.Omnivory), shuffle.MeanOmnivory, 1e-12);
        Frequencies.AssertMatch(exact, drawn);
    }

    [Theory]
    [InlineData(7, 3, 0)]
    [InlineData(66, 1, 0)]
    [InlineData(66, 65, 1)]
    public void Every_subset_is_as_likely(int count, int chosen, int seed)
    {
        var random = RandomSource.For(seed, "test");
        var drawn = Enumerable.Range(0, 20_000).Select(_ =>
        {
            var bits = new ulong[2];
            RandomSubset.Draw(bits.AsSpan(0, (count + 63) / 64), count, chosen, random);
            return new UInt128(bits[1], bits[0]);
        });
        var singles = Enumerable.Range(0, count).Select(place => UInt128.One << place);
        var all = count == 7
            ? Enumerable.Range(0, 128).Select(set => (UInt128)set).Where(set => UInt128.PopCount(set) == 3)
            : singles.Select(one => chosen == 1 ? one : ((UInt128.One << count) - 1) ^ one);

        Frequencies.AssertMatch([.. all], [.. drawn]);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 1)]
    public void With_no_link_strong_or_all_there_is_one_outcome(bool strong, int count) => Assert.Equal(
        new(count, count),
        StrengthShuffle.OverAllLinks(new(new(3, [new(1, 0), new(2, 0), new(2, 1)])), _ => strong)
            .Draw(RandomSource.For(1, "test")));

    private static ChainCounts Counted(List<(int Top, bool Closed)> triples) =>
        new(triples.Count, triples.Count(triple => triple.Closed));

    private static List<(int Top, bool Closed)> Triples(FoodWeb web, Func<int, bool> strong)
    {
        bool Counts(int a, int b) => web.Eats(a, b) && !web.Eats(b, a) && strong(web.IndexOfLink(a, b));
        var species = Enumerable.Range(0, web.SpeciesCount);
        return [.. from p in species from c in species where Counts(p, c) from r in species where Counts(c,
            r) select (p, Counts(p, r))];
    }
}
