using EnsembleCluster.Studies.Tests.WithoutWeb;

namespace EnsembleCluster.Studies.Tests.Noise;

public sealed class InflowTests
{
    [Theory]
    [InlineData(1, 3)]
    [InlineData(1e-25, 0)]
    public void A_very_rare_population_takes_up_an_inflow(double start, double opening)
    {
        var yaml = $"""
            populations: [N]
            initial:
              N: {start}
            rates:
              N: (t > {opening}) - 10 * N + 1e-6 * N * white()
            """;

        var end = new LoneRun(yaml, opening + 0.1).Run().Values[0];

        Assert.Equal((1 - Math.Exp(-1)) / 10, end, 1e-4);
    }
}
