using System.Net;
using EnsembleCluster.Engine.Stopping;
using EnsembleCluster.Grains.Runs;

namespace EnsembleCluster.Grains.Tests;

/// <summary>A run with <c>until</c> ends where a plain loop over its replicates does.</summary>
public sealed class UntilTests : RunnerTest
{
    [Fact]
    public async Task A_run_stops_in_one_place_through_a_restart_and_a_new_analysis_and_is_deleted_whole()
    {
        var study = Open();
        var refused = new TaskCompletionSource();
        Runner.Storage.BeforeWrite = key =>
        {
            if (key.Type.ToString() == "summary")
            {
                refused.TrySetResult();
                throw new IOException("The store is away.");
            }
        };
        var id = await SubmitAsync(study);
        await refused.Task;
        await Runner.StopAsync();
        Runner.Storage.BeforeWrite = null;
        await Runner.StartAsync(workers: 5);
        var stop = await AssertEndsAsAsync(id, study);

        var analysed = Open("analysis={ responses: [stable], contrasts: false }");
        await SubmitAsync(analysed);
        Assert.Equal(stop, await AssertEndsAsAsync(id, analysed));

        await Client.DeleteAsync(id, Cancellation);
        await Runner.UntilAsync(() => Task.FromResult(!Runner.Storage.Of("block").Any()));
    }

    [Fact]
    public async Task While_a_look_waits_the_workers_go_a_little_further_and_that_is_erased_with_the_rest()
    {
        var held = new TaskCompletionSource();
        Runner.Storage.HoldWrite = key =>
            key.Type.ToString() == "block" && key.Key.ToString().EndsWith(".0", StringComparison.Ordinal)
                ? held.Task
                : Task.CompletedTask;
        var study = Open("until.within=100");
        var id = await SubmitAsync(study);
        await Runner.UntilAsync(() => Task.FromResult(Runner.Storage.Blocks.Any(block => block.End == 200)));
        held.SetResult();

        Assert.Equal(160, await AssertEndsAsAsync(id, study));
        Assert.Equal(200, Runner.Storage.Blocks.Max(block => block.End));
        await Client.DeleteAsync(id, Cancellation);
        await Runner.UntilAsync(() => Task.FromResult(!Runner.Storage.Of("block").Any()));
    }

    [Fact]
    public void Each_worker_of_a_large_cluster_has_a_block_before_the_first_look()
    {
        var plan = new BlockPlan(1_000_000, new("", 1, FirstLook: 80, Cap: 1_000_000));
        var desk = new LeaseDesk(plan, TimeSpan.Zero);
        desk.Meet(new(SiloAddress.New(IPAddress.Loopback, 1, 1), "large", 1_000, 1), TimeSpan.Zero);

        desk.CutAhead(TimeSpan.Zero);

        Assert.InRange(plan.Open.Count, 1_000, 1_080);
        Assert.InRange(plan.Open[^1].End, 1_000, 1_080);
    }

    [Fact]
    public void A_stopped_run_counts_no_failure_past_its_stop_and_afresh_it_has_no_stop()
    {
        var until = new UntilProgress("x within ±1", 1, FirstLook: 80, Cap: 1_000);
        var record = new RunRecord
        {
            Key = new("run", "life"),
            Name = "",
            Kind = "",
            EngineVersion = 1,
            Plan = new(1_000, until),
            Submitted = default,
            Headline = new("Title", []),
        };
        record.Plan.TryCut(100);
        record.Plan.Close(record.Plan.Open[0], count: 100, failed: 7);

        record.Follow(new(80) { Until = until with { Judged = 80, Met = true }, Failed = 2 });

        var stored = RunRecord.Read(record.Write());
        Assert.Equal((80, 80, 2), (stored.Plan.End, stored.Plan.Done, stored.Plan.Failed));
        Assert.False(stored.Plan.TryCut(1));
        var afresh = stored.Afresh(2, null).Plan;
        Assert.Equal((1_000, until), (afresh.End, afresh.Until));
    }

    private static Study Open(params string[] sets) => StudyKinds.Parse(
        """
        kind: random-matrices
        species: 4
        replicates: 100000
        sweep.grid.sigma: [0.5, 1]
        until: { response: leadingEigenvalue, within: 0.04 }
        """,
        "test",
        "",
        sets);

    private async Task<string> SubmitAsync(Study study) =>
        (await Client.SubmitAsync(study.Bundle, "study", Cancellation)).Id;

    private async Task<long> AssertEndsAsAsync(string id, Study study)
    {
        var status = await Runner.EndAsync(id);
        var plain = study.StartAggregation();
        while (!plain.Until!.Met)
        {
            plain.Add(study.Compute(plain.Folded, Cancellation));
        }

        var summary = await Client.SummaryAsync(id, Cancellation);
        Assert.Equal((RunState.Completed, plain.Folded, plain.Folded), (status.State, status.Total, status.Done));
        Assert.Equal(plain.Until, status.Until);
        Assert.Equal(plain.Folded, status.Silos.Sum(silo => silo.Replicates));
        Assert.Equal((plain.Summarise(), false), (summary.Text, summary.Partial));
        return plain.Folded;
    }
}
