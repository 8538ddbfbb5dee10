using CsCheck;
using EnsembleCluster.Ecology.Motifs;
using EnsembleCluster.Ecology.NullModels;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Tests.Webs;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Tests.NullModels;

public class RewiringTests
{
    // Links are pairs of digits. Webs differ in how many moves they allow, which a walk that skipped
    // refusals would show.
    [Theory]
    [InlineData("01 12 20", false)]
    [InlineData("10 20 21 31 32 43", false)]
    [InlineData("01 12 23 30 02", false)]
    [InlineData("01 12 20 30 31 32", false)]
    [InlineData("10 20 21 31 42 43", true)]
    [InlineData("01 10 23 32", true)]
    [InlineData("01 10 23 32 40 24", true)]
    public void Every_web_with_the_same_degrees_is_visited_equally_often(string links, bool keepMutual)
    {
        Link[] start = [.. links.Split(' ').Select(pair => new Link(pair[0] - '0', pair[1] - '0'))];
        var web = new FoodWeb(5, start);
        Link[] possible = [.. Enumerable.Range(0, 25).Select(i => new Link(i / 5, i % 5)).Where(
            link => link.Predator != link.Prey)];
        var degrees = Degrees(web, keepMutual);
        var all = Subsets(possible, start.Length)
            .Where(set =>
                set.Select(link => link.Predator).Order().SequenceEqual(start.Select(link => link.Predator).Order()))
            .Select(set => new FoodWeb(5, set))
            .Where(other => Degrees(other, keepMutual).SequenceEqual(degrees));

        var drawn = Enumerable.Range(0, 6_000).Select(i => Walked(web, keepMutual, 100 * start.Length, i));

        Frequencies.AssertMatch([.. all.Select(Key)], [.. drawn.Select(Key)]);
    }

    [Fact]
    public void Degrees_and_self_links_are_kept_in_any_web() => Gen.Select(RandomWebs.Any, Gen.Bool).ForAll(
        (web, keepMutual) =>
            Assert.Equal(Degrees(web, keepMutual), Degrees(Walked(web, keepMutual, 5 * web.LinkCount, 0), keepMutual)),
        cases: 60);

    [Fact]
    public void Shared_modules_are_those_that_both_webs_list() => RandomWebs.Any.ForAll(
        web =>
        {
            var other = Walked(web, false, web.LinkCount / 4, 0);
            var shared = new SharedModules([web, other]);
            foreach (var motif in new[] { Motif.Chain, Motif.Omnivory })
            {
                var both = new TrophicModules(web).All(motif).Intersect(new TrophicModules(other).All(motif))
                    .ToHashSet();
                Assert.Equal(both.Count, shared.Count(0, 1, motif));
                Assert.True(both.SetEquals(shared.List(0, 1, motif)));
                Assert.Equal(TriadCensus.Of(web).Motifs[motif], shared.Count(0, 0, motif));
            }
        },
        cases: 30);

    private static FoodWeb Walked(FoodWeb web, bool keepMutual, int steps, int replicate)
    {
        var walk = keepMutual ? Rewiring.KeepingMutualPairs(web) : Rewiring.KeepingDegrees(web);
        walk.Walk(steps, RandomSource.For(1, "test", replicate));
        return walk.ToWeb();
    }

    private static string Key(FoodWeb web) =>
        string.Join(' ', web.Links.Select(link => (10 * link.Predator) + link.Prey));

    private static List<(int, int, bool, int)> Degrees(FoodWeb web, bool withMutual) =>
    [
        .. web.Names.Select((_, i) => (
            web.PreyOf(i).Length,
            web.PredatorsOf(i).Length,
            web.Eats(i, i),
            withMutual ? web.PreyOf(i).ToArray().Count(prey => web.Eats(prey, i)) : 0)),
    ];

    private static IEnumerable<Link[]> Subsets(Link[] from, int size) => size == 0
        ? [[]]
        : from.SelectMany((first, i) => Subsets(from[(i + 1)..], size - 1).Select(rest => (Link[])[first, .. rest]));
}
