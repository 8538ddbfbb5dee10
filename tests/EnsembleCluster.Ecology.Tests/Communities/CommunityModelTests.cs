using EnsembleCluster.Ecology.Communities;
using EnsembleCluster.Ecology.Masses;
using EnsembleCluster.Ecology.Motifs;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Tests.Communities;

public sealed class CommunityModelTests
{
    private static readonly NicheModel Webs = new(50, 0.15);

    [Fact]
    public void Strengths_are_lognormal_and_biomasses_uniform()
    {
        var (strengths, biomasses) = (new Moments(), new Moments());
        for (var replicate = 0; replicate < 100; replicate++)
        {
            var system = new CommunityModel().Draw(Webs, 1, replicate);
            Array.ForEach(system.Strengths.ToArray(), strength => strengths.Add(Math.Log(strength)));
            Array.ForEach(system.InitialBiomasses.ToArray(), biomasses.Add);
        }

        Assert.Equal(-3, strengths.Mean, 0.03);
        Assert.Equal(1.5, strengths.StandardDeviation, 0.03);
        Assert.Equal(0.525, biomasses.Mean, 0.015);
        Assert.Equal(0.95 / Math.Sqrt(12), biomasses.StandardDeviation, 0.01);
    }

    [Fact]
    public void Another_mass_model_leaves_the_other_draws_alone()
    {
        var usual = new CommunityModel().Draw(Webs, 1, 7);
        var nested = new CommunityModel { Masses = new NestedMasses() }.Draw(Webs, 1, 7);

        Assert.Equal(usual.Web.Links, nested.Web.Links);
        Assert.Equal(usual.Strengths.ToArray(), nested.Strengths.ToArray());
        Assert.Equal(usual.InitialBiomasses.ToArray(), nested.InitialBiomasses.ToArray());
        Assert.NotEqual(usual.LogMasses.ToArray(), nested.LogMasses.ToArray());
    }

    [Fact]
    public void Normalised_strengths_sum_to_one_for_each_predator()
    {
        var model = new StrengthModel { Given = new[] { 5.0, 1, 3 }, Normalised = true };

        Assert.Equal([1, 0.25, 0.75], model.Draw(TrophicModules.Isolated(Motif.Omnivory), RandomSource.For(1, "")));
    }
}
