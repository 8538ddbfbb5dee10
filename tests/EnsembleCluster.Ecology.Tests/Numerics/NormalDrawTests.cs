using EnsembleCluster.Ecology.Numerics;
using MathNet.Numerics.Distributions;

namespace EnsembleCluster.Ecology.Tests.Numerics;

public sealed class NormalDrawTests
{
    [Fact]
    public void Batches_of_any_length_give_the_draws_of_single_calls()
    {
        var (single, batched) = (RandomSource.For(1, "test"), RandomSource.For(1, "test"));
        foreach (var length in new[] { 0, 1, 0, 4, 3, 2, 7, 1, 400 })
        {
            var draws = new double[length];
            batched.NextNormals(draws);

            Assert.Equal(Array.ConvertAll(draws, _ => single.NextNormal()), draws);
        }
    }

    [Fact]
    public void Draws_pass_the_Kolmogorov_Smirnov_test_at_one_percent()
    {
        var draws = new double[100_000];
        RandomSource.For(1, "test").NextNormals(draws);

        var gap = draws.Order().Select((draw, rank) => Math.Abs(Normal.CDF(0, 1, draw) - (rank / 1e5))).Max();

        Assert.InRange(gap * Math.Sqrt(1e5), 0, 1.63);
    }
}
