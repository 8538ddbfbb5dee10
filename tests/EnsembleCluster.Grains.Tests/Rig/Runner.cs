using System.Collections.Concurrent;
using System.Diagnostics;
using EnsembleCluster.Grains.Storage;
using EnsembleCluster.Silo;
using EnsembleCluster.Studies.Running;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;

namespace EnsembleCluster.Grains.Tests.Rig;

/// <summary>An embedded silo that can be started again and again on one store.</summary>
internal sealed class Runner : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly TempFolder folder = new();
    private readonly ConcurrentDictionary<string, IStudy> studies = new();
    private EmbeddedSilo? silo;

    public WatchedStorage Storage { get; } = new();

    public string StoreFile => folder.PathTo("store.db");

    public RunClient Client => silo!.Client;

    public IGrainFactory Grains { get; private set; } = null!;

    /// <summary>The grains that have been called.</summary>
    public ConcurrentDictionary<GrainId, bool> Called { get; } = new();

    public static async Task UntilAsync(Func<Task<bool>> condition)
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(10))
        {
            Assert.True(clock.Elapsed < Patience, "The wait was in vain.");
        }
    }

    public async Task StartAsync(int workers = 2, int engine = Engine.Version)
    {
        await StopAsync();
        var setup = new SiloSetup(bundle => studies.GetValueOrDefault(bundle.Text) ?? Study.Load(bundle))
        {
            EngineVersion = engine,
            ConfigureSilo = builder =>
            {
                Storage.Real = (IGrainStorage)builder.Services
                    .Last(service => service.IsKeyedService && service.ServiceType == typeof(IGrainStorage))
                    .KeyedImplementationInstance!;
                builder.Services.AddKeyedSingleton<IGrainStorage>(RecordStore.Provider, (services, _) =>
                {
                    Grains = services.GetRequiredService<IGrainFactory>();
                    return Storage;
                });
                builder.AddIncomingGrainCallFilter(call =>
                {
                    Called[call.TargetId] = true;
                    return call.Invoke();
                });
            },
        };
        silo = await EmbeddedSilo.StartAsync(StoreFile, workers, setup);
    }

    public ValueTask StopAsync() => silo?.DisposeAsync() ?? default;

    public async Task<string> SubmitAsync(FakeStudy study)
    {
        studies[study.Bundle.Text] = study;
        return (await Client.SubmitAsync(study.Bundle, "fake")).Id;
    }

    public async Task<RunStatus> EndAsync(string run) =>
        await Client.WatchAsync(run).LastAsync().AsTask().WaitAsync(Patience);

    public Task UntilAsync(string run, Func<RunStatus, bool> condition) =>
        UntilAsync(async () => condition(await Client.StatusAsync(run)));

    /// <summary>Waits for the run's end, and compares its summary and its rows with those of a plain loop.</summary>
    public async Task AssertCompletesAsync(FakeStudy study)
    {
        var (run, plain) = (RunId.Of(study.Bundle), study with { Before = null });
        var status = await EndAsync(run);
        Assert.Equal((RunState.Completed, null, study.ReplicateCount), (status.State, status.Error, status.Done));
        Assert.Equal(study.ExpectedSummary(), (await Client.SummaryAsync(run)).Text);
        var next = 0L;
        await foreach (var result in Client.ResultsAsync(run, study.ReplicateCount))
        {
            var expected = plain.Compute(next++, default);
            Assert.True(expected.Failure == result.Failure && expected.Values.AsSpan().SequenceEqual(result.Values));
        }

        Assert.Equal(study.ReplicateCount, next);
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        folder.Dispose();
    }
}
