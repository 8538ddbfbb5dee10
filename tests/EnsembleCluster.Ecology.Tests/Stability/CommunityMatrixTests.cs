using EnsembleCluster.Ecology.Ecopath;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Stability;
using EnsembleCluster.Ecology.Tests.Ecopath;
using MathNet.Numerics.Statistics;

namespace EnsembleCluster.Ecology.Tests.Stability;

public class CommunityMatrixTests
{
    private static readonly EnergyWeb Pond = EnergyWeb.Of(MadeUpModels.Pond);

    [Fact]
    public void Entries_follow_the_paper_without_detritus_or_cannibalism() => AssertClose(
        [0, -0.8 * 200 / 3.6, 0, 4 * 0.8 * 4.5 / 10, 0, -5 * 0.9, 0, 1 * 0.9 * 2 / 4.5, 0],
        Pond.Matrix().Entries.ToArray());

    [Fact]
    public void A_food_chain_only_oscillates() => AssertClose(
        [-Math.Sqrt(64 + 1.8), 0, Math.Sqrt(64 + 1.8), 0],
        [.. Pond.Matrix().Spectrum().Select(value => value.Imaginary).Order(), Pond.Matrix().LeadingEigenvalue()]);

    [Fact]
    public void The_effects_in_a_mutual_pair_add_up()
    {
        EcopathGroup Group(double biomass, double production, double consumption) => new("", GroupKind.Consumer)
        {
            Biomass = biomass,
            ProductionRate = production,
            ConsumptionRate = consumption,
        };
        var matrix = EnergyWeb.Of(new([Group(1, 2, 10), Group(4, 3, 20)], [[0, 0.5], [0.1, 0]])).Matrix(0.1);
        AssertClose([-0.1, -2 + 0.25, -5 + 1.2, -0.4], matrix.Entries.ToArray());
    }

    [Fact]
    public void Opportunists_eat_their_living_prey_in_proportion_to_biomass()
    {
        var matrix = Pond.WithOpportunisticDiets().Matrix();
        AssertClose([-200 / 3.6, -5 * 4.5 / 6.5], [matrix[0, 1], matrix[1, 2]]);
    }

    [Theory]
    [InlineData(EnergyParameter.Biomass, 0, 0.1414)]
    [InlineData(EnergyParameter.Consumption, 0.1, 0)]
    [InlineData(EnergyParameter.Production, 0, 0.1)]
    public void A_resampled_parameter_moves_only_the_entries_that_hold_it(
        EnergyParameter parameter, double onPrey, double onPredator)
    {
        var random = RandomSource.For(1, "resampling");
        var draws = Enumerable.Range(0, 5000).Select(_ => Pond.Resampled(parameter, 0.1, random).Matrix()).ToList();
        Assert.Equal(onPrey, draws.Select(matrix => matrix[1, 2] / -4.5).StandardDeviation(), 0.007);
        Assert.Equal(onPredator, draws.Select(matrix => matrix[2, 1] / 0.4).StandardDeviation(), 0.007);
    }

    private static void AssertClose(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) < 1e-12);
}
