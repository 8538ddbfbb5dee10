using CsCheck;
using EnsembleCluster.Ecology.Metacommunities;

namespace EnsembleCluster.Ecology.Tests.Metacommunities;

/// <summary>
/// Expected occupancies are SciPy's, from the equations as printed, at a relative tolerance of 1e-11.
/// </summary>
public class MetacommunityTests
{
    [Fact]
    public void Three_modules_in_four_communities_end_where_they_should() => AssertLastTopSpecies(
        FourCommunities(1) with { Omnivory = true, DispersalSuccess = 0.8 }, 200, 0.189532456, 0.485301903, 0.444797517,
            0.37196916);

    [Fact]
    public void Reproduction_far_faster_than_death_is_followed() =>
        AssertLastTopSpecies(FourCommunities(1e5), 200, 0.139878476, 0.426231444, 0.344968962, 0.264707387);

    [Fact]
    public void Occupancies_outside_zero_to_one_are_kept_and_reported()
    {
        var outcome = AssertLastTopSpecies(
            new() { Omnivory = true, Dispersal = 1 }, 2_000, -0.075797217, -0.014856125, 0.203320136, 0.850839673,
                1.013273287, 1.087342604);

        Assert.Equal(1.054160, outcome.Fullest, 1e-6);
        Assert.Equal(-0.075797, outcome.LowestEver, 1e-6);
        Assert.InRange(outcome.Drift, 0, 1e-8);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-12)]
    [InlineData(0.4)]
    public void Without_predation_like_communities_reach_the_equilibrium_of_Levins(double dispersal)
    {
        var model = new Metacommunity
        {
            Modules = 1,
            Dispersal = dispersal,
            Predation = [0, 0],
            Reproduction = [[2, 2], [0.5, 0.5], [0.1, 0.1]],
        };

        var final = Solve(model, 20_000).Occupancies;

        Assert.Equal([0.9, 0.9, 0.6, 0.6, 0, 0], final, (one, other) => Math.Abs(one - other) < 1e-8);
    }

    [Fact]
    public void Every_module_has_every_rate_once_and_does_best_in_a_community_of_its_own() => Gen.Int[1, 15].ForAll(
        size =>
        {
            var (model, all) = (new Metacommunity { Predation = new double[size] }, Enumerable.Range(0, size).ToList());
            Assert.All(
                all, module => Assert.Equal(all, all.Select(community => model.RankOf(module, community)).Order()));
            Assert.Equal(
                all, all.Select(module => all.Single(community => model.RankOf(module, community) == 0)).Order());
        });

    private static Metacommunity FourCommunities(double speed)
    {
        static double[] Spaced(double first, double last) =>
            [.. Enumerable.Range(0, 4).Select(k => first + ((last - first) * k / 3))];
        return new()
        {
            Modules = 3,
            Dispersal = 0.3,
            Predation = Spaced(0.6, 0.1),
            Reproduction = [Spaced(3 * speed, 2 * speed), Spaced(1.5 * speed, speed), Spaced(
                0.8 * speed, 0.55 * speed)],
        };
    }

    private static MetacommunityOutcome Solve(Metacommunity model, double duration) =>
        MetacommunitySolver.Solve(model, duration, 1e-5, TestContext.Current.CancellationToken);

    private static MetacommunityOutcome AssertLastTopSpecies(
        Metacommunity model, double duration, params double[] expected)
    {
        var outcome = Solve(model, duration);
        Assert.Equal(
            expected, outcome.Occupancies.TakeLast(model.Communities), (one, other) => Math.Abs(one - other) < 1e-6);
        return outcome;
    }
}
