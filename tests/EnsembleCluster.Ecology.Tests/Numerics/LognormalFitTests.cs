using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Ecology.Tests.Numerics;

public class LognormalFitTests
{
    [Theory]
    [InlineData(12)]
    [InlineData(300)]
    public void P_is_uniform_when_the_sample_is_lognormal(int size)
    {
        var random = RandomSource.For(1, "test");
        double[] p = [.. Enumerable.Range(0, 4_000)
            .Select(_ => LognormalFit.Of(Enumerable.Range(0, size).Select(_ => Math.Exp(random.NextNormal(-3, 2)))).P)];

        Assert.All(
            new[] { 0.01, 0.05, 0.1, 0.3, 0.6, 0.9 },
            level => Assert.Equal(level, p.Count(one => one <= level) / 4_000.0, 0.005 + (0.15 * level * (1 - level))));
    }

    [Fact]
    public void A_uniform_sample_is_rejected() =>
        Assert.True(LognormalFit.Of(Enumerable.Range(1, 300).Select(i => i / 1.0)).P < 1e-4);

    [Fact]
    public void Too_few_values_or_equal_ones_give_no_test()
    {
        Assert.Equal(new(1, 1, double.NaN, double.NaN), LognormalFit.Of([1, 10, 100]));
        Assert.Equal(new(1, 0, double.NaN, double.NaN), LognormalFit.Of(Enumerable.Repeat(10.0, 9)));
    }
}
