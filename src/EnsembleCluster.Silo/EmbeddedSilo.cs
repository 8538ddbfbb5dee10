using EnsembleCluster.Contracts;

namespace EnsembleCluster.Silo;

/// <summary>A silo inside this process, with a SQLite file as its store.</summary>
public sealed class EmbeddedSilo : IAsyncDisposable
{
    public required RunClient Client { get; init; }

    public Uri? HttpAddress { get; init; }

    public static Task<EmbeddedSilo> StartAsync(
        string storeFile, int workers, SiloSetup setup, CancellationToken cancellation = default) =>
        throw new ClusterException("The embedded silo has no grains yet.");

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
