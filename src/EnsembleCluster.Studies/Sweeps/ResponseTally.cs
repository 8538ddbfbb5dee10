using System.Collections.Concurrent;
using EnsembleCluster.Studies.Summaries;
using MathNet.Numerics.Distributions;

namespace EnsembleCluster.Studies.Sweeps;

/// <summary>One response's mean at one design point, with a cluster-robust interval, in constant memory.</summary>
internal sealed class ResponseTally
{
    private static readonly ConcurrentDictionary<long, double> Quantiles = new();

    // Values are summed less the first one, so that a large mean costs no digits.
    private double origin = double.NaN;
    private long cluster, clusters;
    private double count, sum, countSquares, sumSquares, products;
    private double openCount, openSum;

    /// <summary>A cluster's values come one after another. One that is not finite is left out.</summary>
    public void Add(long cluster, double value)
    {
        if (!double.IsFinite(value))
        {
            return;
        }

        if (clusters == 0 || cluster != this.cluster)
        {
            origin = clusters++ == 0 ? value : origin;
            countSquares += openCount * openCount;
            sumSquares += openSum * openSum;
            products += openCount * openSum;
            (this.cluster, openCount, openSum) = (cluster, 0, 0);
        }

        (count, openCount) = (count + 1, openCount + 1);
        (sum, openSum) = (sum + (value - origin), openSum + (value - origin));
    }

    public MeanResponse Summarise()
    {
        var mean = sum / count;
        var closedScores = sumSquares - (2 * mean * products) + (mean * mean * countSquares);
        var scores = closedScores + Math.Pow(openSum - (mean * openCount), 2);
        var half = clusters < 2
            ? double.NaN
            : Quantile(clusters - 1) * Math.Sqrt(Math.Max(0, scores) * clusters / (clusters - 1)) / count;
        return new(origin + mean, origin + mean - half, origin + mean + half);
    }

    private static double Quantile(long freedom) =>
        Quantiles.GetOrAdd(Math.Min(freedom, 10_000), static freedom => StudentT.InvCDF(0, 1, freedom, 0.975));
}
