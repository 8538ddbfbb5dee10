using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Studies.Communities;

/// <summary>A figure with its 95% interval.</summary>
internal sealed record Interval(double Value, double Low, double High)
{
    /// <summary>A mean whose error is clustered, unless there is one cluster only.</summary>
    public static Interval OfMean(ClusteredRegression mean)
    {
        var fit = mean.Fit();
        return fit.Clusters > 1
            ? Around(mean.Mean, fit.Terms[0].ClusteredSe, fit.Clusters)
            : Around(mean.Mean, fit.Terms[0].Se, fit.Observations);
    }

    public static Interval Around(double value, double standardError, long units)
    {
        var reach = standardError * RegressionFit.IntervalReach(units);
        return new(value, value - reach, value + reach);
    }

    /// <summary>Wilson's interval for a share of independent trials, which keeps its width at 0 and at 1.</summary>
    public static Interval OfShare(long successes, long trials)
    {
        const double Z = 1.959964;
        var share = successes / (double)trials;
        var centre = (successes + (Z * Z / 2)) / (trials + (Z * Z));
        var reach = Z * Math.Sqrt((trials * share * (1 - share)) + (Z * Z / 4)) / (trials + (Z * Z));
        return new(share, Math.Clamp(centre - reach, 0, share), Math.Clamp(centre + reach, share, 1));
    }

    /// <summary>The difference from an independent figure, by Newcombe's (1998) sum of squares.</summary>
    public Interval Less(Interval other) => new(
        Value - other.Value,
        Value - other.Value - double.Hypot(Value - Low, other.High - other.Value),
        Value - other.Value + double.Hypot(High - Value, other.Value - other.Low));

    public Interval Within(double least, double most) => new(Value, Math.Max(Low, least), Math.Min(High, most));

    public Interval NotNegative() => Within(0, double.MaxValue);

    /// <summary>Null if the interval takes in zero, or is not known.</summary>
    public bool? IsPositive() => Low > 0 ? true : High < 0 ? false : null;

    public Interval Times(double scale) => new(Value * scale, Low * scale, High * scale);

    public Running.Estimate Labelled(string label) => new(label, Value, Low, High);
}
