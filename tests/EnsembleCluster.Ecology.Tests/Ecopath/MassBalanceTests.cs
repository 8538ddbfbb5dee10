using EnsembleCluster.Ecology.Ecopath;
using EnsembleCluster.Ecology.Numerics;
using static EnsembleCluster.Ecology.Tests.Ecopath.MadeUpModels;

namespace EnsembleCluster.Ecology.Tests.Ecopath;

public class MassBalanceTests
{
    [Fact]
    public void Efficiencies_are_what_is_used_over_what_is_produced()
    {
        // Detritus gets 300 + 9 + 0.5 of unused production and 50 + 2 of faeces, and 50 of it is eaten.
        Assert.Equal(
            [0.4, 0.5, 0.75, 50 / 361.5],
            MassBalance.Solve(Pond).Groups.Select(group => group.EcotrophicEfficiency!.Value),
            (expected, actual) => Math.Abs(expected - actual) < 1e-12);
    }

    [Fact]
    public void Any_one_value_hidden_from_each_group_is_found_again()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = RandomSource.For(seed, "balance");
            var whole = Balanced(2 + (seed % 20), random);
            EcopathGroup Hide(EcopathGroup group) => random.NextIndex(6) switch
            {
                0 => group with { ProductionRate = null },
                1 => group with { EcotrophicEfficiency = null },
                2 => group with
                {
                    Biomass = null,
                    ConsumptionRate = null,
                    GrossEfficiency = group.ProductionRate / group.ConsumptionRate,
                },
                _ => group with { Biomass = null },
            };

            AssertSame(whole, MassBalance.Solve(whole with { Groups = [.. whole.Groups.Select(Hide)] }));
        }
    }

    [Fact]
    public void A_fully_known_prey_gives_its_predators_consumption_and_then_its_biomass()
    {
        var whole = MassBalance.Solve(Pond);
        AssertSame(whole, MassBalance.Solve(whole.With(2, fish => fish with { ConsumptionRate = null })));
        AssertSame(
            whole, MassBalance.Solve(whole.With(2, fish => fish with { ConsumptionRate = null, Biomass = null })));
    }

    [Fact]
    public void Gross_efficiency_alone_gives_both_rates()
    {
        var model = Pond.With(2, fish => fish with
        {
            ProductionRate = null,
            ConsumptionRate = null,
            GrossEfficiency = 0.2,
            EcotrophicEfficiency = 0.75,
        });
        AssertSame(MassBalance.Solve(Pond), MassBalance.Solve(model));
    }

    [Theory]
    [InlineData(false, 0.9)]
    [InlineData(true, 0.4)]
    public void A_needless_EE_is_worked_out_again_only_if_every_removal_is_known(bool hasAllRemovals, double expected)
    {
        var model = Pond.With(0, algae => algae with { EcotrophicEfficiency = 0.9 })
            with
        { HasAllRemovals = hasAllRemovals };
        Assert.Equal(expected, MassBalance.Solve(model).Groups[0].EcotrophicEfficiency!.Value, 1e-12);
    }

    [Fact]
    public void A_model_with_no_answer_names_the_groups_and_the_cause()
    {
        AssertRefused(Pond.With(1, grazers => grazers with { Biomass = null }), "grazers", "too much is missing");
        AssertRefused(Pond.With(2, fish => fish with { ConsumptionRate = null }), "fish", "too much is missing");
        AssertRefused(Pond.With(0, algae => algae with { ProductionRate = null }), "algae", "P/B is missing");
        AssertRefused(
            Pond.With(2, fish => fish with { Biomass = null, EcotrophicEfficiency = 0.4 }), "fish", "cannibalism");
    }

    private static void AssertRefused(EcopathModel model, string group, string cause)
    {
        var error = Assert.Throws<UnbalancedModelException>(() => MassBalance.Solve(model));
        Assert.Equal([group], error.Groups);
        Assert.Contains(cause, error.Message);
    }

    private static void AssertSame(EcopathModel expected, EcopathModel actual)
    {
        static IEnumerable<double> Values(EcopathModel model) => model.Groups.SelectMany(group => new[]
        {
            group.Biomass ?? 1, group.ProductionRate ?? 1, group.ConsumptionRate ?? 1,
            group.EcotrophicEfficiency!.Value,
        });
        Assert.Equal(Values(expected), Values(actual), (one, other) => Math.Abs((other / one) - 1) < 1e-7);
    }
}
