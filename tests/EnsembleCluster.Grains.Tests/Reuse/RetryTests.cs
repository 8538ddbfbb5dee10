using System.Net;
using EnsembleCluster.Grains.Runs;

namespace EnsembleCluster.Grains.Tests.Reuse;

/// <summary>A script's odd seeds fail while a file is there.</summary>
public sealed class RetryTests : ReuseTest, IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Wherever_the_writes_stop_a_retry_loses_nothing_and_leaves_one_life()
    {
        var study = Open("replicates: 40");
        var broken = await RunBrokenAsync(study);

        // Each silo gets one write more than the last, so the cuts fall at every step.
        RunStatus? status = null;
        for (var writes = 0; status?.State != RunState.Completed; writes++)
        {
            var left = writes;
            Runner.Storage.BeforeWrite = _ =>
            {
                if (Interlocked.Decrement(ref left) < 0)
                {
                    throw Killed();
                }
            };
            status = await TryAsync(() => RunAsync(study, [], retryFailed: true));
            await RestartAsync(study);
        }

        await AssertFreshAsync(study, status = await Runner.EndAsync(broken.Id));
        Assert.Equal((0, 40 - broken.Failed, 2), (status.Failed, status.Reused, status.Attempt));
        await Runner.UntilAsync(() => Task.FromResult(Runner.Storage.Blocks.Sum(block => block.Results.Length) == 40));
        await Client.DeleteAsync(broken.Id, Cancellation);
        Assert.All(Runner.Storage.Records.Keys, key => Assert.Matches("^(catalog|probe)/", key.ToString()));
    }

    [Fact]
    public async Task A_grown_run_keeps_the_earlier_failures_unless_it_is_told_to_retry_them()
    {
        var broken = await RunBrokenAsync(Open("replicates: 20"));
        var retrying = Open("replicates: 30");

        var keeping = await RunAsync(Open("replicates: 25"), [broken.Id]);
        var retried = await RunAsync(retrying, [broken.Id], retryFailed: true);

        Assert.Equal((20, broken.Failed), (keeping.Reused, keeping.Failed));
        Assert.Equal(20 - broken.Failed, retried.Reused);
        await AssertFreshAsync(retrying, retried);
        Assert.Equal(broken.Failed, (await Client.StatusAsync(broken.Id, Cancellation)).Failed);
    }

    [Fact]
    public async Task Results_that_are_being_read_are_never_mixed_with_a_retry_s()
    {
        var study = Open("replicates: 40");
        var broken = await RunBrokenAsync(study);
        await using var reading = Client.ResultsAsync(broken.Id, 40, Cancellation).GetAsyncEnumerator(Cancellation);
        await reading.MoveNextAsync();

        await RunAsync(study, [], retryFailed: true);

        var error = await Assert.ThrowsAsync<ClusterException>(async () =>
        {
            while (await reading.MoveNextAsync())
            {
            }
        });
        Assert.StartsWith($"A retry of run {broken.Id} began", error.Message);
    }

    [Fact]
    public async Task A_late_report_of_a_block_that_a_retry_needs_does_not_have_it_cleared()
    {
        var study = Open("replicates: 40");
        var broken = await RunBrokenAsync(study);
        var life = RunRecord.Read(Runner.Storage.Of("run").Single()).Key;
        var silo = new SiloIdentity(SiloAddress.New(IPAddress.Loopback, 1, 1), "late", 1, 1);
        var run = Runner.Grains.GetGrain<ILeaseSource>(broken.Id);
        DieAfter(blocks: 0);

        await RunAsync(study, [], retryFailed: true);

        Assert.True(await run.ReportAsync(silo, new(life, 0) { Count = 1 }));
        Assert.False(await run.ReportAsync(silo, new(life.Retried(), 0) { Count = 1 }));
    }

    private static async Task<RunStatus?> TryAsync(Func<Task<RunStatus>> run)
    {
        try
        {
            return await run();
        }
        catch (ClusterException error) when (error.Message.EndsWith("Killed.", StringComparison.Ordinal))
        {
            return null;
        }
    }

    private Study Open(string keys)
    {
        folder.Write("model.py", $$"""
            import os

            def simulate(parameters, seed):
                if seed % 2 and os.path.exists({{System.Text.Json.JsonSerializer.Serialize(folder.PathTo("broken"))}}):
                    raise ValueError("broken")
                return {"size": seed % 100}
            """);
        var text = $"{{kind: script, script: {{file: model.py, check: 0}}, {keys}}}";
        return StudyKinds.Parse(text, "study", folder.Root, []);
    }

    private async Task<RunStatus> RunBrokenAsync(Study study)
    {
        await RestartAsync(study);
        var marker = folder.Write("broken", "");
        var status = await RunAsync(study, []);
        File.Delete(marker);
        Assert.InRange(status.Failed, 3, study.ReplicateCount - 3);
        return status;
    }
}
