using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Calls;
using EnsembleCluster.Grains;
using EnsembleCluster.Grains.Storage;
using EnsembleCluster.Silo.Hosting;
using EnsembleCluster.Silo.Joining;
using EnsembleCluster.Silo.Lending;
using EnsembleCluster.Silo.Stores;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Storage;

namespace EnsembleCluster.Silo;

/// <summary>
/// A silo inside this process, with a SQLite file as its store. It opens no port but the HTTP one, if asked.
/// </summary>
public sealed class EmbeddedSilo : IAsyncDisposable
{
    private static readonly TimeSpan StopLimit = TimeSpan.FromSeconds(10);

    // No call can be lost here, so a slow one is waited for: the machine may only be busy, or have been asleep.
    private static readonly TimeSpan CallLimit = TimeSpan.FromHours(1);

    private readonly IHost host;
    private readonly Action closeStore;
    private bool disposed;

    private EmbeddedSilo(IHost host, Action closeStore)
    {
        (this.host, this.closeStore) = (host, closeStore);
        Client = host.Services.GetRequiredService<RunClient>();
    }

    public RunClient Client { get; }

    public Uri? HttpAddress => SiloHost.HttpAddress(host);

    /// <summary>Starts the silo, which goes on with any run that the store holds as running.</summary>
    /// <exception cref="BadInputException">
    /// The file is in use or is no store, or the HTTP port is taken.
    /// </exception>
    /// <exception cref="ClusterException">The file cannot be written.</exception>
    public static async Task<EmbeddedSilo> StartAsync(
        string storeFile, int workers, SiloSetup setup, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(workers, 1);
        var storage = Open(Path.GetFullPath(storeFile));
        return await StartAsync(storage, storage.Dispose, workers, setup, cancellation);
    }

    /// <summary>Drops the replicates under way, stores the finished ones, and stops.</summary>
    public async ValueTask DisposeAsync()
    {
        if (!disposed)
        {
            disposed = true;
            await SiloHost.StopAsync(host, StopLimit);
            closeStore();
        }
    }

    /// <summary>Starts it on the store of a run's folder. Its runs stop if another process takes that over.</summary>
    internal static async Task<EmbeddedSilo> StartAsync(
        Tenure tenure, IReadOnlyList<LentFolder> lent, int workers, SiloSetup setup, CancellationToken cancellation)
    {
        var storage = await StoreHandover.TakeAsync(tenure, cancellation);
        storage.Lent = lent;
        tenure.Lost.ContinueWith(_ => storage.Refuse(tenure.LossMessage), TaskScheduler.Default).Ignore();
        return await StartAsync(
            storage, () => StoreHandover.GiveBack(tenure.Term, storage), workers, setup, cancellation);
    }

    private static async Task<EmbeddedSilo> StartAsync(
        SqliteStorage storage, Action closeStore, int workers, SiloSetup setup, CancellationToken cancellation)
    {
        EmbeddedSilo? silo = null;
        try
        {
            silo = new(Build(storage, workers, setup), closeStore);
            await SiloHost.StartAsync(silo.host, setup.Http, cancellation);
            return silo;
        }
        catch
        {
            await (silo?.DisposeAsync() ?? default);
            closeStore();
            cancellation.ThrowIfCancellationRequested();
            throw;
        }
    }

    private static SqliteStorage Open(string path)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return new(path);
        }
        catch (StoreException error)
        {
            throw new ClusterException(error.Message);
        }
    }

    private static IHost Build(SqliteStorage storage, int workers, SiloSetup setup)
    {
        var options = new RunnerOptions(Environment.MachineName, workers, setup.LoadStudy)
        {
            Alone = true,
            DrainTime = TimeSpan.Zero,
        };
        return SiloHost.Build(setup, options, new Patience("The embedded silo", TimeSpan.FromSeconds(30)), silo =>
        {
            silo.UseLocalhostClustering(gatewayPort: 0);
            silo.Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = CallLimit);
            silo.Services.AddKeyedSingleton<IGrainStorage>(RecordStore.Provider, storage);
            NoListener.ReplaceOrleansListeners(silo.Services);
        });
    }
}
