using EnsembleCluster.Contracts;
using EnsembleCluster.Grains.Storage;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Grains.Aggregation;

/// <summary>
/// A run's statistics, such as its regression. Calls answer soon, and the folding goes on behind them.
/// </summary>
[Alias("aggregator")]
internal interface IAggregatorGrain : IGrainWithStringKey
{
    [Alias("advance")]
    Task<FoldProgress> AdvanceAsync(FoldOrder order);

    /// <summary>Null while it is being worked out: ask again.</summary>
    [Alias("summary")]
    Task<RunSummary?> SummaryAsync(FoldOrder order);

    /// <summary>Stops, and writes nothing more.</summary>
    [Alias("forget")]
    Task ForgetAsync();
}

/// <param name="Stored">The number of replicates that are stored with no gap from the start.</param>
[GenerateSerializer, Immutable, Alias("fold-order")]
internal sealed record FoldOrder(RunKey Run, int EngineVersion, long Total, long Stored);

/// <param name="Finished">Whether the final summary is stored.</param>
/// <param name="HoldUp">Why folding has to wait.</param>
/// <param name="Error">Why folding cannot go on.</param>
[GenerateSerializer, Immutable, Alias("fold-progress")]
internal sealed record FoldProgress(
    long Folded, Headline? Headline = null, bool Finished = false, string? HoldUp = null, string? Error = null);
