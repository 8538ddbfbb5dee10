using CsCheck;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Tests.Webs;

public sealed class TrophicLevelTests
{
    private static readonly FoodWeb Broken = new(
        ["alga", "snail", "cannibal", "hen", "egg", "fox", "rock"],
        [new(1, 0), new(2, 2), new(3, 4), new(4, 3), new(5, 1), new(5, 3)]);

    [Fact]
    public void An_omnivore_lies_between_levels_and_cannibalism_is_ignored() =>
        Assert.Equal([1, 2, 2.5], TrophicLevels.Of(new(3, [new(1, 0), new(2, 0), new(2, 1), new(2, 2)])));

    // a = 1 + (1 + b) / 2 and b = 1 + a.
    [Fact]
    public void A_loop_has_the_levels_that_solve_its_equations() =>
        Assert.Equal([1, 4, 5], TrophicLevels.Of(new(3, [new(1, 0), new(1, 2), new(2, 1)])));

    [Fact]
    public void Species_with_no_path_to_a_producer_have_no_level() =>
        Assert.Equal([1, 2, double.NaN, double.NaN, double.NaN, 3, 1], TrophicLevels.Of(Broken));

    [Fact]
    public void Levels_satisfy_their_definition_on_any_web() => RandomWebs.Any.ForAll(
        drawn =>
        {
            var web = new FoodWeb(drawn.SpeciesCount, drawn.Links.Where(link => link.Predator > 0));
            var levels = TrophicLevels.Of(web);
            for (var species = 0; species < levels.Length; species++)
            {
                var prey = web.PreyOf(species).ToArray().Where(one => one != species && levels[one] > 0).ToList();
                var expected =
                    web.IsProducer(species) ? 1 : prey.Count == 0 ? double.NaN : 1 + prey.Average(one => levels[one]);
                Assert.Equal(expected, levels[species], 1e-8);
            }
        },
        cases: 300);

    [Fact]
    public void A_very_long_chain_needs_no_deep_stack() =>
        Assert.Equal(
            50_000, TrophicLevels.Of(new(50_000, Enumerable.Range(0, 49_999).Select(i => new Link(i, i + 1))))[0]);

    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    public void In_a_loop_of_thousands_each_level_is_one_more_than_its_preys_mean(int shortcuts)
    {
        const int Ring = 2_100;
        var random = new Random(7);
        var web = new FoodWeb(Ring + 1, Enumerable.Range(0, Ring)
            .SelectMany(one => Enumerable.Range(0, shortcuts).Select(_ => random.Next(Ring)).Append((one + 1) % Ring)
                .Where(prey => prey != one)
                .Select(prey => new Link(one, prey)))
            .Append(new(0, Ring)));

        var levels = TrophicLevels.Of(web);

        Assert.Equal(1, levels[Ring]);
        Assert.All(
            Enumerable.Range(0, Ring),
            one => Assert.Equal(1 + web.PreyOf(one).ToArray().Average(prey => levels[prey]), levels[one], 1e-7));
    }

    [Fact]
    public void The_diagnosis_names_what_is_wrong()
    {
        var diagnosis = WebDiagnosis.Of(Broken);

        Assert.Equal(
            ["'cannibal' eats only itself.", "No food chain leads from 'hen', 'egg' down to a producer."],
            diagnosis.Problems(Broken));
        Assert.Equal([2, 6], diagnosis.Isolated);
        Assert.Equal(3, diagnosis.Components);
    }

    [Fact]
    public void A_web_without_a_producer_is_unsound()
    {
        var web = new FoodWeb(2, [new(0, 1), new(1, 0)]);

        Assert.StartsWith("The web has no producer", WebDiagnosis.Of(web).Problems(web)[0], StringComparison.Ordinal);
    }
}
