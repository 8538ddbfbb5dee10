using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Calls;
using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Grains.Reuse;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Runs;

/// <summary>The run grain as silos see it. Every call is short and safe to repeat.</summary>
[Alias("lease-source")]
internal interface ILeaseSource : IRunGrain
{
    /// <param name="holdings">Null from release 1.0.</param>
    [Alias("lease")]
    Task<LeaseOffer> LeaseAsync(SiloIdentity silo, Holdings? holdings);

    /// <summary>Frees whatever the run takes a leaving silo to hold, and lets it hold nothing more.</summary>
    [Alias("hand-back")]
    Task HandBackAsync(SiloAddress silo);

    /// <summary>False if the silo should stop work on the block.</summary>
    /// <param name="slow">The replicate under way, if it is taking long.</param>
    [Alias("renew")]
    Task<bool> RenewAsync(SiloIdentity silo, RunKey run, long first, SlowReplicate? slow);

    /// <summary>The block or gap of a source that has this replicate. Null while it is sought: ask again.</summary>
    [Alias("find-block")]
    Task<Stretch?> FindBlockAsync(RunKey source, long replicate);

    /// <summary>Ends a lease. False if the run has been deleted, so that the block belongs to nothing.</summary>
    [Alias("report")]
    Task<bool> ReportAsync(SiloIdentity silo, BlockReport report);
}

[GenerateSerializer, Immutable, Alias("silo-identity")]
internal sealed record SiloIdentity(SiloAddress Address, string Name, int Workers, int EngineVersion)
{
    /// <summary>Null from release 1.0, which can't say what kinds and settings it knows, and so gets no work.</summary>
    [Id(0)] public Abilities? Abilities { get; init; }

    /// <summary>The host's name, which several silos may share.</summary>
    [Id(1)] public string? Machine { get; init; }
}

/// <summary>
/// The blocks of a run that a silo is at work on. The run may think it has more: an offer can be lost on its way, and
/// a report can go to a coordinator that is being replaced.
/// </summary>
/// <param name="Number">Rises with each one that the silo sends, so that one that comes late is known.</param>
/// <param name="Blocks">The first replicate of each, in order.</param>
[GenerateSerializer, Immutable, Alias("holdings")]
internal sealed record Holdings(long Number, long[] Blocks);

/// <param name="Lease">Null if there is nothing to do just now.</param>
/// <param name="Over">Whether to stop asking.</param>
[GenerateSerializer, Immutable, Alias("lease-offer")]
internal sealed record LeaseOffer(Lease? Lease, bool Over = false)
{
    /// <inheritdoc cref="RunStatus.Notices"/>
    [Id(0)] public string[]? Notices { get; init; }
}

/// <summary>The right to compute replicates <paramref name="First"/> to <paramref name="End"/> - 1.</summary>
/// <param name="MayBeStored">Whether an earlier holder may have stored the block without saying so.</param>
[GenerateSerializer, Immutable, Alias("lease")]
internal sealed record Lease(
    RunKey Run, long First, long End, bool MayBeStored, int ReplicatesPerGrain, double TargetSeconds,
    string TraceParent)
{
    public static readonly TimeSpan Term = TimeSpan.FromSeconds(10);
    public static readonly TimeSpan RenewalInterval = TimeSpan.FromSeconds(2);

    /// <summary>Null unless the run calls the user's code.</summary>
    [Id(0)] public Vetting? Vetting { get; init; }

    /// <summary>Null unless the run takes results over.</summary>
    [Id(1)] public Lending? Lending { get; init; }
}

/// <summary>How a lease ended. With no count and no error, the block is handed back untouched.</summary>
[GenerateSerializer, Immutable, Alias("block-report")]
internal sealed record BlockReport(RunKey Run, long First)
{
    /// <summary>The replicates in the stored block, which may be fewer than were leased.</summary>
    [Id(0)] public int Count { get; init; }

    [Id(1)] public int Failed { get; init; }

    /// <summary>The worker's time, or zero if the block was found in the store.</summary>
    [Id(2)] public double Seconds { get; init; }

    [Id(3)] public string? Error { get; init; }

    /// <summary>Whether another attempt is of no use, as with a full disk.</summary>
    [Id(4)] public bool Fatal { get; init; }

    /// <summary>Why this silo can compute nothing of the run, which it leaves to others.</summary>
    [Id(5)] public string? Inability { get; init; }

    [Id(6)] public Findings? Findings { get; init; }

    /// <summary>How many were taken over from each of the run's sources, by its place.</summary>
    [Id(7)] public long[] Taken { get => field ?? []; init; }

    /// <inheritdoc cref="Borrower.Refusals"/>
    [Id(8)] public Dictionary<int, string>? Refusals { get; init; }

    /// <summary>Whether any replicates were computed side by side.</summary>
    [Id(9)] public bool HasGrouped { get; init; }

    public long Computed => Count - Taken.Sum();

    public BlockReport With(StoredBlock block) => this with
    {
        Count = block.Results.Length,
        Failed = block.Failed,
        Taken = StoredBlock.TakenAmong(block.Origins, block.Results.Length),
    };
}
