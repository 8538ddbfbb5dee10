using EnsembleCluster.Formats;
using EnsembleCluster.Silo.Stores;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Grains.Tests;

/// <summary>Rule 6: builds with different numerics are never mixed, and a finished run stays readable.</summary>
public sealed class VersionTests : RunnerTest
{
    [Fact]
    public async Task Another_engine_reads_a_finished_run_and_adds_nothing_to_an_unfinished_one()
    {
        var (gate, finished) = (new Gate(from: 1_500), new FakeStudy(500));
        var unfinished = new FakeStudy(3_000) { Before = gate.Pass };
        await Runner.EndAsync(await Runner.SubmitAsync(finished));
        var run = await Runner.SubmitAsync(unfinished);
        await Runner.UntilAsync(run, status => status.Done > 0);

        await Runner.StartAsync(engine: Engine.Version + 1);
        gate.Open();

        await Runner.AssertCompletesAsync(finished);
        await Runner.UntilAsync(run, status => status.Error?.Contains("It needs silos with engine") == true);
        var refusal = await Assert.ThrowsAsync<BadInputException>(() => Runner.SubmitAsync(unfinished));
        Assert.Contains("must not be mixed", refusal.Message);

        await Runner.StartAsync();
        await Runner.AssertCompletesAsync(unfinished);
        Assert.All(Runner.Storage.Blocks, block => Assert.Equal(Engine.Version, block.EngineVersion));
    }

    [Fact]
    public async Task A_store_of_a_later_format_is_refused()
    {
        await Runner.StopAsync();
        using (var store = new SqliteStorage(Runner.StoreFile))
        {
            store.Execute($"PRAGMA user_version = {Engine.Format + 1}");
        }

        Assert.Contains(
            "Use a later build", (await Assert.ThrowsAsync<BadInputException>(() => Runner.StartAsync())).Message);
    }
}
