using EnsembleCluster.Grains.Compute;
using EnsembleCluster.Grains.Dispatch;
using EnsembleCluster.Grains.Placement;
using EnsembleCluster.Grains.Storage;
using Microsoft.Extensions.DependencyInjection;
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
        silo.Services
            .AddSingleton(options)
            .AddSingleton<IGrainDirectoryCache, LocalFirstDirectoryCache>()
            .AddSingleton<RunnerTelemetry>()
            .AddSingleton<RecordStore>()
            .AddSingleton<ComputePool>()
            .AddSingleton<SideWork>()
            .AddSingleton<StudyCache>()
            .AddSingleton<RunQueue>()
            .AddSingleton<SiloActivity>()
            .AddSingleton<LeaseHolder>()
            .AddSingleton<Heartbeat>()
            .AddSingleton<Dispatcher>()
            .AddPlacementDirector<CallersSiloPlacement, CallersSiloDirector>();

        // Hosted services stop in reverse, so the dispatcher drains while the silo still answers.
        silo.Services.AddHostedService(services => services.GetRequiredService<Dispatcher>());
    }
}
