namespace EnsembleCluster.Studies.Tests.Noise;

/// <summary>Sets a sample against its exact law. A right one fails about once in a thousand seeds.</summary>
internal static class Law
{
    public static void HasMean(double expected, IEnumerable<double> sample)
    {
        double[] values = [.. sample];
        var mean = values.Average();
        var error = Math.Sqrt(values.Sum(value => (value - mean) * (value - mean))) / values.Length;
        Assert.InRange(mean, expected - (3.3 * error), expected + (3.3 * error));
    }

    /// <summary>Kolmogorov's test. NaN stands for a value beyond the last one that could be seen.</summary>
    public static void Follows(Func<double, double> chanceBelow, IEnumerable<double> sample, double? last = null)
    {
        double[] values = [.. sample];
        double[] seen = [.. values.Where(value => !double.IsNaN(value)).Order()];
        Assert.True(last is not null || seen.Length == values.Length);
        var gaps = seen.Select((value, rank) => (Value: value, Below: rank + 0.5))
            .Concat(last is { } end ? [(end, seen.Length)] : [])
            .Select(point => Math.Abs(chanceBelow(point.Value) - (point.Below / values.Length)));
        Assert.InRange(gaps.Max(), 0, 1.95 / Math.Sqrt(values.Length));
    }
}
