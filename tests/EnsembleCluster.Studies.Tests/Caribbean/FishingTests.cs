using EnsembleCluster.Studies.Tests.Persistence;

namespace EnsembleCluster.Studies.Tests.Caribbean;

public sealed class FishingTests
{
    // An independent integration of the paper's equations 2 to 4.
    [Theory]
    [InlineData("weak-chain", new[] { 0.9058, 0.8806, 0.0167 }, new[] { 0.029, 0.029, 0.029 }, "[]")]
    [InlineData("strong-chain", new[] { 0.8284, 0.5842, 0.1868 }, new[] { 0.101, 0.235, 0.415 }, "[]")]
    [InlineData("strong-omnivory", new[] { 0.7874, 0, 0.8588 }, new[] { -0.156, -0.057, 0.364 }, "[\"consumer\"]")]
    public void The_papers_modules_give_the_known_cascades(
        string name, double[] unfished, double[] cascades, string lost)
    {
        var run = InProcess.Run("studies/fishing-cascade.yaml", "fishingRates=[0.5, 0.05, 0.1]", $"modules=[{name}]");
        var module = run.Group()["modules"]![name]!;

        Figures.AssertRounded(unfished, module["unfished"]!.AtEach("resource consumer predator"), 4);
        Figures.AssertRounded(cascades, module.Each("runs").Select(one => one.At("cascade")), 3);
        Figures.AssertRounded(cascades, run.Records().Select(row => row.At("cascade")), 3);
        Assert.Equal(lost, module["unfished"]!["lost"]!.ToJsonString());
        Assert.Equal(1, module.Each("runs")[^1].At("predatorsRemoved"), 1e-6);
    }

    // With no predator, subsidy or interference, the consumer breaks even where Y Rⁿ / (Rⁿ + R₀ⁿ) = 1.
    [Theory]
    [InlineData(1, 0.75 / 2)]
    [InlineData(2, 0.53033009)]
    public void Without_its_predator_the_consumer_holds_the_resource_at_break_even(int exponent, double resource)
    {
        var run = InProcess.Run(
            "{ kind: fishing-cascade, modules: [weak-chain], fishingRates: [5], transient: 2000, duration: 2500 }",
            $"hillExponent={exponent}",
            "subsidy={consumer: 0, predator: 0}",
            "interference.consumer=0",
            "preference.consumerForSubsidy=0");

        Assert.Equal(resource, run.Records()[0].At("resource"), 1e-5);
    }

    [Fact]
    public void A_run_that_blows_up_is_a_failure_and_the_others_stand()
    {
        var run = InProcess.Run(
            "{ kind: fishing-cascade, modules: [strong-chain], carryingCapacity: 4, transient: 100, duration: 200 }",
            "fishingRates=[0, 0.5]");

        Assert.Contains("grows without bound", run.Csv);
        Assert.Equal(2 - run.Summary.At("failed"), run.Group()["modules"]!["strong-chain"]!.Each("runs").Length);
    }
}
