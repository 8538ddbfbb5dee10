using System.Text.Json.Nodes;
using EnsembleCluster.Cluster.Tests.Joining;
using EnsembleCluster.Contracts;
using EnsembleCluster.Engine.Summaries;

namespace EnsembleCluster.Cluster.Tests;

/// <summary>The earlier run has half of each web's runs, so results are taken over until the very end.</summary>
public sealed class ReuseTests
{
    private const int Shared = Reference.Replicates / 2;

    private static readonly string[] Smaller = [.. Reference.Study, "--set", "replicates=5"];

    [Fact]
    public async Task A_cluster_takes_a_run_over_through_the_death_of_its_coordinator()
    {
        await using var cluster = await TestCluster.OnAsync("redis", silos: 2);
        await Task.WhenAll(cluster.StartAsync(0), cluster.StartAsync(1));
        cluster.Hurry();
        var earlier = (await cluster.ConsoleAsync(["submit", .. Smaller, "--wait"])).With(0).Output.Trim();
        File.Delete(cluster.Folder.PathTo("hurry"));

        var unknown = await cluster.ConsoleAsync(["submit", .. Reference.Study, "--reuse", "0123456789ab"]);
        var submitted = (await cluster.ConsoleAsync(["submit", .. Reference.Study, "--reuse", earlier])).With(0);
        await cluster.UntilAsync(Reference.Id, status => status.Reused > 0);
        var deletion = await cluster.ConsoleAsync("delete", earlier);
        (await cluster.CoordinatorAsync()).Process.Signal("KILL");
        await cluster.FinishAndCompareAsync();
        var status = JsonNode.Parse((await cluster.ConsoleAsync("status", Reference.Id, "--json")).Output)!;

        Assert.Contains("There is no run '0123456789ab'", unknown.With(2).Errors);
        Assert.Contains($"Reusing up to 3,000 replicates from run {earlier}.", submitted.Errors);
        Assert.Contains($"Run {Reference.Id} is still reusing", deletion.With(2).Errors);
        Assert.Equal((Shared, earlier), ((int)status["reused"]!, (string?)status["reusedFrom"]![0]!["runId"]));
        Assert.Equal(Shared, RunManifest.Read(cluster.Folder.PathTo("out"))!.Reused);
        Assert.Equal(RunState.Completed, (await cluster.UntilAsync(earlier, _ => true)).State);
    }

    [Fact]
    public async Task A_joined_run_that_is_killed_as_it_takes_a_folder_over_goes_on_without_being_told_again()
    {
        using var run = new SharedRun();
        using var earlier = new TempFolder();
        (await ConsoleProcess.RunAsync(earlier.Root, ["run", .. Smaller, "--out", "smaller"])).With(0);

        string[] reuse = ["--reuse", earlier.PathTo("smaller")];
        ConsoleProcess[] job = [run.Join(null, reuse), run.Join(null, reuse)];
        await job[0].UntilAsync(() => job.Any(task => task.Errors.Contains("has joined", StringComparison.Ordinal)));
        await SharedRun.UntilStoredAsync(job);
        await Task.WhenAll(job.Select(SharedRun.KillAsync));
        run.Hurry();
        ConsoleProcess[] next = [run.Join(), run.Join()];
        Assert.All(await Task.WhenAll(next.Select(task => task.EndAsync())), ended => ended.With(0));

        await run.CompareAsync();
        Assert.Equal(Shared, RunManifest.Read(run.Out)!.Reused);
    }
}
