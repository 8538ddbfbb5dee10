using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Studies.NullModels;

/// <summary>An observed count against its null distribution.</summary>
/// <param name="Z">Unknown when every replicate gave the same count.</param>
/// <param name="PLower">(1 + replicates with at most the observed count) / (1 + replicates).</param>
/// <param name="PLowerInterval">The ends of Wilson's 95% interval for the P that endless replicates would give.</param>
internal sealed record NullSummary(
    long Observed,
    double NullMean,
    double NullSd,
    double Z,
    double PLower,
    double PUpper,
    IReadOnlyList<double> PLowerInterval,
    IReadOnlyList<double> PUpperInterval)
{
    /// <summary>The null mean as a bar for a headline, 1.96 standard deviations to either side.</summary>
    public Estimate Spread(string label) => Estimate.WithStandardError(label, NullMean, NullSd);
}

/// <summary>Bin i holds the replicates with a count from Start + i Width up to, but short of, the next bin's.</summary>
internal sealed record CountHistogram(long Start, long Width, IReadOnlyList<long> Counts);
