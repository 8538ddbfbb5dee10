using CsCheck;
using EnsembleCluster.Ecology.Extinctions;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Tests.Webs;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Tests.Extinctions;

public class ExtinctionSequenceTests
{
    [Theory]
    [InlineData(2, 1)]
    [InlineData(5, 3)]
    [InlineData(6, 3)]
    [InlineData(71, 36)]
    public void A_chain_falls_at_once_from_the_bottom_and_one_by_one_from_the_top(int species, int half)
    {
        var chain = new FoodWeb(species, Enumerable.Range(1, species - 1).Select(one => new Link(one, one - 1)));
        double[] masses = [.. Enumerable.Range(0, species).Select(one => (double)one)];

        var fromBottom = Run(chain, new(RemovalOrder.Lightest) { LogMasses = masses });
        var fromTop = Run(chain, new(RemovalOrder.Heaviest) { LogMasses = masses });

        Assert.Equal(1.0 / species, fromBottom.R50);
        Assert.Equal(1 - (0.5 / species), fromBottom.Area, 1e-15);
        Assert.Equal(half / (double)species, fromTop.R50);
        Assert.Equal(0.5, fromTop.Area, 1e-15);
    }

    [Fact]
    public void Eating_itself_or_a_partner_in_a_loop_saves_no_consumer()
    {
        var web = new FoodWeb(5, [new(1, 0), new(1, 1), new(2, 0), new(2, 3), new(3, 2)]);

        var sequence = Run(web, new(RemovalOrder.Given) { Given = new[] { 0 } });

        Assert.Equal([1, 2, 3], sequence.Following(0).ToArray().Order());
    }

    [Fact]
    public void A_given_list_passes_over_the_lost_and_may_end_before_half_are_gone()
    {
        var web = new FoodWeb(8, [new(1, 0)]);

        var sequence = Run(web, new(RemovalOrder.Given) { Given = new[] { 0, 1, 2 } });

        Assert.Equal(2, sequence.Removals);
        Assert.Equal(2, sequence.Removed(1));
        Assert.Equal(double.NaN, sequence.R50);
        Assert.Equal(double.NaN, sequence.Area);
    }

    [Fact]
    public void Ties_are_broken_evenly()
    {
        const int Draws = 4_000;
        var star = new FoodWeb(5, [new(1, 0), new(2, 0), new(3, 0), new(4, 0)]);

        var firsts = Enumerable.Range(0, Draws)
            .CountBy(seed => Run(star, new(RemovalOrder.LeastConnected), seed).Removed(0))
            .ToDictionary();

        Assert.Equal([1, 2, 3, 4], firsts.Keys.Order());
        Assert.All(firsts.Values, count => Assert.InRange(count, 890, 1_110));
    }

    [Fact]
    public void Every_step_agrees_with_a_brute_force_count() =>
        Gen.Select(RandomWebs.Any, Gen.Int[0, 4], Gen.Int[1, 4], Gen.Bool, Gen.Int).ForAll(
            input =>
            {
                var (web, order, quarters, spare, seed) = input;
                CheckByBruteForce(web, (RemovalOrder)order, quarters / 4.0, spare, seed);
            },
            cases: 400);

    private static ExtinctionSequence Run(FoodWeb web, RemovalRule rule, int seed = 0) =>
        ExtinctionSequence.Topological(web, rule, RandomSource.For(seed, "test"));

    private static void CheckByBruteForce(FoodWeb web, RemovalOrder order, double dietLoss, bool spare, int seed)
    {
        var random = RandomSource.For(seed, "test");
        double[] masses = [.. web.Names.Select(_ => (double)random.NextIndex(6))];
        double[] weights = [.. web.Links.Select(_ => (double)random.NextIndex(4))];
        var rule = new RemovalRule(order) { LogMasses = masses, SparesProducers = spare };
        var sequence = ExtinctionSequence.Topological(web, rule, random, dietLoss, weights);

        var start = Fed(web, [.. Enumerable.Range(0, web.SpeciesCount)]);
        var alive = start.ToHashSet();
        double Diet(int predator, HashSet<int> among) => web.PreyOf(predator).ToArray()
            .Where(among.Contains).Sum(prey => weights[web.IndexOfLink(predator, prey)]);
        bool Starves(int one) => dietLoss < 1 && Diet(one, start) > 0
            && Diet(one, start) - Diet(one, alive) >= dietLoss * Diet(one, start);
        IEnumerable<int> Removable() => alive.Where(one => !spare || !web.IsProducer(one));

        var expected = double.NaN;
        for (var removal = 0; removal < sequence.Removals; removal++)
        {
            var priorities = Priorities(web, order, alive, masses);
            Assert.Contains(sequence.Removed(removal), Removable());
            Assert.Equal(Removable().Max(one => priorities[one]), priorities[sequence.Removed(removal)]);
            alive.Remove(sequence.Removed(removal));
            var before = alive.ToHashSet();
            for (var count = -1; count != alive.Count;)
            {
                count = alive.Count;
                alive = Fed(web, [.. alive.Where(one => !Starves(one))]);
            }

            Assert.Equal(before.Except(alive).Order(), sequence.Following(removal).ToArray().Order());
            if (double.IsNaN(expected) && alive.Count <= start.Count / 2.0)
            {
                expected = (removal + 1.0) / start.Count;
            }
        }

        Assert.Empty(Removable());
        Assert.Equal(expected, sequence.R50);
    }

    private static double[] Priorities(FoodWeb web, RemovalOrder order, HashSet<int> alive, double[] masses)
    {
        var links = new double[web.SpeciesCount];
        var living = web.Links.Where(link => alive.Contains(link.Predator) && alive.Contains(link.Prey));
        foreach (var (predator, prey) in living)
        {
            links[predator]++;
            links[prey] += prey == predator ? 0 : 1;
        }

        return order switch
        {
            RemovalOrder.MostConnected => links,
            RemovalOrder.LeastConnected => [.. links.Select(count => -count)],
            RemovalOrder.Heaviest => masses,
            RemovalOrder.Lightest => [.. masses.Select(mass => -mass)],
            _ => new double[web.SpeciesCount],
        };
    }

    private static HashSet<int> Fed(FoodWeb web, HashSet<int> alive)
    {
        var fed = alive.Where(web.IsProducer).ToHashSet();
        for (var count = -1; count != fed.Count;)
        {
            count = fed.Count;
            fed.UnionWith([.. alive.Where(one => web.PreyOf(one).ToArray().Any(fed.Contains))]);
        }

        return fed;
    }
}
