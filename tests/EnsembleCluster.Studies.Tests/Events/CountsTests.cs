using EnsembleCluster.Numerics;
using MathNet.Numerics.Distributions;

namespace EnsembleCluster.Studies.Tests.Events;

public class CountsTests
{
    private const int Draws = 100_000;

    [Theory]
    [InlineData(0.01)]
    [InlineData(4)]
    [InlineData(30)]
    [InlineData(30.5)]
    [InlineData(700)]
    [InlineData(2e5)]
    public void Poisson_draws_have_its_distribution(double mean)
    {
        var random = Xoshiro.For(1, "poisson");
        AssertFollows(() => Counts.Poisson(mean, ref random), new Poisson(mean).Probability);
    }

    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(12, 0.9)]
    [InlineData(61, 0.5)]
    [InlineData(5_000, 0.004)]
    [InlineData(5_000, 0.99)]
    [InlineData(300_000, 0.3)]
    public void Binomial_draws_have_its_distribution(int trials, double chance)
    {
        var random = Xoshiro.For(1, "binomial");
        AssertFollows(() => Counts.Binomial(trials, chance, ref random), new Binomial(chance, trials).Probability);
    }

    [Fact]
    public void Huge_counts_keep_their_variance_and_the_edges_are_exact()
    {
        var random = Xoshiro.For(1, "edges");
        double MeanSquare(Func<double> deviation) => Enumerable.Range(0, Draws).Average(_ => Math.Pow(deviation(), 2));

        Assert.Equal(1, MeanSquare(() => Counts.Poisson(1e15, ref random) - 1e15) / 1e15, 0.02);
        Assert.Equal(1, MeanSquare(() => Counts.Binomial(4e14, 0.5, ref random) - 2e14) / 1e14, 0.02);
        Assert.Equal(0, Counts.Poisson(0, ref random));
        Assert.Equal(7, Counts.Binomial(7, 1, ref random));
        Assert.Equal(0, Counts.Binomial(7, 0, ref random));
        Assert.Equal(0, Counts.Binomial(0, 0.3, ref random));
        Assert.Equal(double.NaN, Counts.Poisson(-1, ref random));
        Assert.Equal(double.NaN, Counts.Binomial(7, 1.1, ref random));
    }

    // Kolmogorov's distance, which passes 2 / √n less than once in a thousand samples.
    private static void AssertFollows(Func<double> draw, Func<int, double> chanceOf)
    {
        var found = Enumerable.Range(0, Draws).Select(_ => (int)draw()).CountBy(count => count).ToDictionary();
        var gap = 0.0;
        foreach (var count in Enumerable.Range(0, found.Keys.Max() + 1))
        {
            gap += (found.GetValueOrDefault(count) / (double)Draws) - chanceOf(count);
            Assert.InRange(gap, -2 / Math.Sqrt(Draws), 2 / Math.Sqrt(Draws));
        }
    }
}
