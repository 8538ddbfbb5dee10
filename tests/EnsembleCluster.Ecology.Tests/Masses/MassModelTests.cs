using EnsembleCluster.Ecology.Masses;
using EnsembleCluster.Ecology.Motifs;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Tests.Masses;

public sealed class MassModelTests
{
    private static readonly FoodWeb Omnivory = TrophicModules.Isolated(Motif.Omnivory);

    // The first two are an independent implementation's figures. Nested sampling must meet its own target.
    [Theory]
    [InlineData("diet-mean", 6.1, 10.2)]
    [InlineData("link-likelihood", 4.6, 3.3)]
    [InlineData("nested", 6.1, 5.75)]
    public void Link_ratios_pooled_over_niche_webs_have_the_known_moments(string name, double mean, double sd)
    {
        var ratios = new Moments();
        for (var number = 0; number < 600; number++)
        {
            var random = RandomSource.For(1, "test", number);
            var web = new NicheModel(50, 0.10 + (0.02 * (number % 6))).Draw(random);
            var masses = Model(name).For(web)(random);
            foreach (var link in web.Links.Where(link => link.Predator != link.Prey))
            {
                ratios.Add(masses[link.Predator] - masses[link.Prey]);
            }

            Assert.All(WebDiagnosis.Of(web).Producers, producer => Assert.Equal(0, masses[producer]));
        }

        Assert.Equal(mean, ratios.Mean, 0.3);
        Assert.Equal(sd, ratios.StandardDeviation, 0.3);
    }

    [Theory]
    [InlineData("diet-mean")]
    [InlineData("link-likelihood")]
    [InlineData("nested")]
    public void On_a_chain_every_model_gives_independent_normal_ratios(string name)
    {
        var draws = Draws(Model(name), new(4, [new(1, 0), new(2, 1), new(3, 2)]));

        for (var link = 1; link < 4; link++)
        {
            AssertMoments(6.1, 5.75, draws.Select(masses => masses[link] - masses[link - 1]));
        }

        AssertMoments(3 * 6.1, Math.Sqrt(3) * 5.75, draws.Select(masses => masses[3]));
    }

    // The precision matrix is [[2, -1], [-1, 2]] / σ², and the means solve it for (0, 2μ).
    [Fact]
    public void Link_likelihood_on_omnivory_is_the_Gaussian_worked_by_hand()
    {
        var draws = Draws(new LinkLikelihoodMasses(), Omnivory);

        AssertMoments(2 * 6.1 / 3, 5.75 * Math.Sqrt(2.0 / 3), draws.Select(masses => masses[1]));
        AssertMoments(4 * 6.1 / 3, 5.75 * Math.Sqrt(2.0 / 3), draws.Select(masses => masses[2]));
    }

    // With two consumers the prior is flat in the log-masses, so the posterior can be summed on a grid.
    [Fact]
    public void Nested_sampling_on_omnivory_matches_its_posterior_by_quadrature()
    {
        var grid = (
            from i in Enumerable.Range(-200, 401)
            from j in Enumerable.Range(-200, 401)
            let masses = new[] { 0, i / 4.0, j / 4.0 }
            let ratios = new[] { masses[1], masses[2], masses[2] - masses[1] }
            let spread = Math.Sqrt(ratios.Sum(ratio => Math.Pow(ratio - ratios.Average(), 2)))
            select (masses, weight: spread * Math.Exp(-ratios.Sum(ratio => Math.Pow((ratio - 6.1) / 5.75, 2)) / 2)))
                .ToList();
        double Expect(Func<double[], double> of) =>
            grid.Sum(at => at.weight * of(at.masses)) / grid.Sum(at => at.weight);
        var draws = Draws(new NestedMasses(), Omnivory);

        foreach (var species in new[] { 1, 2 })
        {
            var mean = Expect(masses => masses[species]);
            var sd = Math.Sqrt(Expect(masses => Math.Pow(masses[species] - mean, 2)));
            AssertMoments(mean, sd, draws.Select(masses => masses[species]));
        }
    }

    [Fact]
    public void Nested_sampling_fits_only_the_mean_of_a_lone_consumer() => AssertMoments(
        6.1, 5.75 / Math.Sqrt(2), Draws(new NestedMasses(), TrophicModules.Isolated(Motif.Apparent)).Select(m => m[2]));

    [Fact]
    public void A_fixed_ratio_follows_trophic_level() => Assert.Equal(
        [1, 100, 1_000],
        new FixedRatioMasses(100).For(Omnivory)(RandomSource.For(1, "")).Select(m => Math.Round(Math.Exp(m), 6)));

    [Fact]
    public void A_web_with_an_unfed_loop_is_refused() =>
        Assert.Throws<ArgumentException>(() => new DietMeanMasses().For(new(3, [new(1, 2), new(2, 1)])));

    private static MassModel Model(string name) => name switch
    {
        "diet-mean" => new DietMeanMasses(),
        "link-likelihood" => new LinkLikelihoodMasses(),
        _ => new NestedMasses(),
    };

    private static List<double[]> Draws(MassModel model, FoodWeb web)
    {
        var (sampler, random) = (model.For(web), RandomSource.For(1, "test"));
        return [.. Enumerable.Range(0, 6_000).Select(_ => sampler(random))];
    }

    private static void AssertMoments(double mean, double sd, IEnumerable<double> values)
    {
        var moments = new Moments();
        values.ToList().ForEach(moments.Add);
        Assert.Equal(mean, moments.Mean, 4 * moments.StandardError);
        Assert.Equal(sd, moments.StandardDeviation, 0.04 * sd);
    }
}
