using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Grains.Storage;
using EnsembleCluster.Studies.Scripts;

namespace EnsembleCluster.Grains.Tests.Reuse;

/// <summary>Tests that run real studies on a silo, and hold them to a plain loop that takes nothing over.</summary>
public abstract class ReuseTest : RunnerTest
{
    private protected static StoreException Killed() => new("Killed.", lasting: true);

    private protected async Task RestartAsync(Study study)
    {
        var missing = ScriptHost.WhatIsMissingFor(study);
        Repository.Require(missing is null, missing ?? "");
        await Runner.StopAsync();
        Runner.Storage.BeforeWrite = null;
        await Runner.StartAsync(offers: study.Needs is { } needs ? [needs] : []);
    }

    private protected async Task<RunStatus> RunAsync(Study study, IEnumerable<string> from, bool retryFailed = false)
    {
        var order = new ReuseOrder { From = [.. from.Select(id => new EarlierRun(id))], RetryFailed = retryFailed };
        return await Runner.EndAsync((await Client.SubmitAsync(study.Bundle, "grown", order, Cancellation)).Id);
    }

    /// <summary>As in a kill, nothing at all is written once the store has taken so many blocks.</summary>
    private protected void DieAfter(int blocks) => Runner.Storage.BeforeWrite = key =>
    {
        if ((key.Type.ToString() == "block" ? Interlocked.Decrement(ref blocks) : Volatile.Read(ref blocks)) < 0)
        {
            throw Killed();
        }
    };

    /// <summary>The tables are made from these results and this summary alone.</summary>
    private protected async Task AssertFreshAsync(Study study, RunStatus status)
    {
        Assert.Equal((RunState.Completed, null), (status.State, status.Error));
        var aggregation = study.StartAggregation();
        await foreach (var stored in Client.ResultsAsync(status.Id, status.Total, Cancellation))
        {
            var fresh = study.Compute(aggregation.Folded, Cancellation);
            Assert.True(BytesOf(fresh).SequenceEqual(BytesOf(stored)), $"Replicate {aggregation.Folded} differs.");
            aggregation.Add(fresh);
        }

        study.Rest();
        Assert.Equal(aggregation.Summarise(), (await Client.SummaryAsync(status.Id, Cancellation)).Text);
    }

    private static byte[] BytesOf(ReplicateResult result) =>
        new StoredBlock(0, 0, [result with { Software = null }]).Write();
}
