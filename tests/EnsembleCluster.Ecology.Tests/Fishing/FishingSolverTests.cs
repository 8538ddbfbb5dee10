using EnsembleCluster.Ecology.Fishing;
using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Ecology.Tests.Fishing;

/// <summary>Expected averages are SciPy's, from the equations as printed, at a relative tolerance of 1e-11.</summary>
public class FishingSolverTests
{
    private static readonly FishedModule Chain = new();

    [Fact]
    public void A_type_three_response_settles_where_it_should() =>
        AssertMeans(
            Chain with { HillExponent = 2, FishingRate = 0.05 }, 1000, 2000, 0.752773631, 0.812340109, 0.095307104);

    [Fact]
    public void Interference_lets_the_consumer_live_with_an_omnivore() => AssertMeans(
        Chain with { Interference = (1, 2), PredatorPreference = (0.4, 0.4, 0.2), FishingRate = 0.1 },
        1000, 2000, 0.89500515, 0.38235804, 0.075927383);

    [Fact]
    public void A_limit_cycle_is_averaged_over_time()
    {
        var averages = AssertMeans(
            Chain with { CarryingCapacity = 5, Subsidy = (0, 0), FishingRate = 0.5 }, 200, 600, 1.048024461,
                2.543463787, 0);

        Assert.Equal(0.0122, averages.Resource.Lowest, 1e-4);
        Assert.Equal(3.571, averages.Resource.Highest, 2e-3);
    }

    [Fact]
    public void A_resource_a_million_times_faster_than_its_consumers_is_followed() => AssertMeans(
        Chain with { GrowthRate = 1e6, CarryingCapacity = 5, Interference = (1, 2), FishingRate = 0.05 },
        10, 500, 4.999998993, 3.289581216, 1.433769892);

    [Fact]
    public void A_collapse_has_a_known_average_far_below_the_smallest_number()
    {
        // Alone, and with no food, the predator decays as 0.2 exp(-0.7 t).
        var module = Chain with { Subsidy = (0, 0), FishingRate = 0.5, InitialBiomass = (0.5, 0, 0.2) };

        var averages = Average(module, 5_000, 6_000);

        Assert.Equal(Math.Log(0.2 / 0.7 / 1_000) - 3_500, averages.Predator.LogMean, 1e-5);
        Assert.Equal(0, averages.Consumer.Mean);
        Assert.Equal(1, averages.Resource.Mean, 1e-8);
    }

    [Fact]
    public void A_consumer_that_outlives_its_resource_on_the_subsidy_is_a_failure() => Assert.StartsWith(
        "The consumer grows without bound",
        Assert.Throws<NumericalFailureException>(
            () => Average(Chain with { CarryingCapacity = 4, FishingRate = 0.5 }, 100, 200)).Message,
        StringComparison.Ordinal);

    private static ModuleAverages Average(FishedModule module, double transient, double duration) =>
        FishingSolver.Average(module, transient, duration, 1e-5, TestContext.Current.CancellationToken);

    private static ModuleAverages AssertMeans(
        FishedModule module, double transient, double duration, params double[] means)
    {
        var averages = Average(module, transient, duration);
        Assert.Equal(means[0], averages.Resource.Mean, 1e-6);
        Assert.Equal(means[1], averages.Consumer.Mean, 1e-6);
        Assert.Equal(means[2], averages.Predator.Mean, 1e-6);
        return averages;
    }
}
