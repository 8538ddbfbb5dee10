using MathNet.Numerics.Distributions;

namespace EnsembleCluster.Ecology.Tests.NullModels;

internal static class Frequencies
{
    /// <summary>
    /// A chi-squared test that draws come from a list of equally likely outcomes, some of which may repeat.
    /// </summary>
    public static void AssertMatch<T>(List<T> equallyLikely, List<T> drawn)
        where T : notnull
    {
        var expected = equallyLikely.CountBy(one => one)
            .ToDictionary(one => one.Key, one => one.Value * (double)drawn.Count / equallyLikely.Count);
        var seen = drawn.CountBy(one => one).ToDictionary();

        Assert.True(expected.Count > 1);
        Assert.Equal(expected.Keys.ToHashSet(), seen.Keys.ToHashSet());
        var chiSquared = expected.Sum(one => Math.Pow(seen[one.Key] - one.Value, 2) / one.Value);
        Assert.InRange(ChiSquared.CDF(expected.Count - 1, chiSquared), 0, 0.9999);
    }
}
