using EnsembleCluster.Cli.Running;

namespace EnsembleCluster.Cli.Tests;

public sealed class HeadlineTextTests
{
    [Theory]
    [InlineData(-0.0001, "a 0.250, b 0.000")]
    [InlineData(-0.001, "a 0.250, b -0.001")]
    [InlineData(double.NaN, "a 0.250")]
    public void Figures_share_their_decimals_and_zero_has_no_sign(double second, string expected) =>
        Assert.Equal(expected, HeadlineText.Line(new("Slopes", [new("a", 0.25), new("b", second)])));
}
