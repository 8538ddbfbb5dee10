using EnsembleCluster.Grains.Aggregation;
using EnsembleCluster.Grains.Compute;
using EnsembleCluster.Grains.Dispatch;
using EnsembleCluster.Grains.Placement;
using EnsembleCluster.Grains.Reuse;
using EnsembleCluster.Grains.Runs;
using EnsembleCluster.Grains.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Orleans.Configuration;
using Orleans.Runtime.GrainDirectory;

namespace EnsembleCluster.Grains;

internal static class RunnerServices
{
    /// <summary>
    /// Adds all that the grains need but a store, which is the grain storage named in <see cref="RecordStore"/>.
    /// </summary>
    public static void AddRunner(this ISiloBuilder silo, RunnerOptions options)
    {
        silo.Configure<GrainDirectoryOptions>(
            directory => directory.CachingStrategy = GrainDirectoryOptions.CachingStrategyType.Custom);
        silo.Services.TryAddSingleton(TimeProvider.System);
        silo.Services
            .AddSingleton(options)
            .AddSingleton<IGrainDirectoryCache, LocalFirstDirectoryCache>()
            .AddSingleton<RunnerTelemetry>()
            .AddSingleton<StoreHealth>()
            .AddSingleton<RecordStore>()
            .AddSingleton<TransferCache>()
            .AddSingleton<HeldSummaries>()
            .AddSingleton<ComputePool>()
            .AddSingleton<SideWork>()
            .AddSingleton<StudyCache>()
            .AddSingleton<RunQueue>()
            .AddSingleton<RunNotices>()
            .AddSingleton<SiloJournal>()
            .AddSingleton<SiloActivity>()
            .AddSingleton<LeaseHolder>()
            .AddSingleton<Heartbeat>()
            .AddSingleton<Dispatcher>()
            .AddPlacementDirector<CallersSiloPlacement, CallersSiloDirector>();

        // Each activation of a grain has a scope of its own.
        silo.Services
            .AddScoped<OwnedRun>()
            .AddScoped<RunCommands>()
            .AddScoped<RunLeases>()
            .AddScoped<RunFolding>()
            .AddScoped<RunListing>()
            .AddScoped<RunDownloads>()
            .AddScoped<RunUploads>()
            .AddScoped<RunSources>()
            .AddScoped<RunEraser>()
            .AddScoped<RunUpgrade>()
            .AddScoped<RunUpkeep>();

        // Hosted services stop in reverse, so the dispatcher drains while the silo still answers.
        silo.Services.AddHostedService(services => services.GetRequiredService<Dispatcher>());
    }
}
