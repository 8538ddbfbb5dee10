using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Calls;
using EnsembleCluster.Engine.Stopping;
using EnsembleCluster.Grains.Storage;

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
    [Alias("summary-head")]
    Task<SummaryHead?> SummaryAsync(FoldOrder order);

    /// <summary>A piece of a summary that it gave lately, or null if that is no longer kept.</summary>
    [Alias("piece")]
    Task<byte[]?> PieceAsync(RunKey run, RecordName piece);

    /// <summary>Stops, and writes nothing more.</summary>
    [Alias("forget")]
    Task ForgetAsync();
}

/// <param name="Stored">The number of replicates that are stored with no gap from the start.</param>
[GenerateSerializer, Immutable, Alias("fold-order")]
internal sealed record FoldOrder(RunKey Run, int EngineVersion, long Total, long Stored)
{
    /// <summary>Null from release 1.0, all of whose kinds every later build can fold.</summary>
    [Id(0)] public string? Kind { get; init; }

    [Id(1)] public string Analysis { get => field ?? ""; init; }

    /// <summary>How often the analysis has been changed.</summary>
    [Id(2)] public int Revision { get; init; }

    /// <summary>Names the aggregator, and all that it stores.</summary>
    public RunKey Statistics => Run.Revised(Revision);

    /// <summary>A build folds what earlier ones stored. A later one may have stored values it doesn't know.</summary>
    public bool Suits(Abilities silo) => Kind is null || silo.VersionOf(Kind) >= EngineVersion;
}

/// <param name="Finished">Whether the final summary is stored.</param>
/// <param name="HoldUp">Why folding has to wait.</param>
/// <param name="Error">Why folding cannot go on.</param>
[GenerateSerializer, Immutable, Alias("fold-progress")]
internal sealed record FoldProgress(
    long Folded, Headline? Headline = null, bool Finished = false, string? HoldUp = null, string? Error = null)
{
    [Id(0)] public UntilProgress? Until { get; init; }

    /// <summary>Among those that are folded.</summary>
    [Id(1)] public long Failed { get; init; }

    /// <summary>How many of them were taken over from each of the run's sources, by its place.</summary>
    [Id(2)] public long[] Taken { get => field ?? []; init; }
}
