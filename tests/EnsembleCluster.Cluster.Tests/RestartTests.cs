using EnsembleCluster.Contracts;

namespace EnsembleCluster.Cluster.Tests;

public sealed class RestartTests
{
    [Theory]
    [InlineData("redis")]
    [InlineData("azure")]
    public async Task After_all_silos_are_killed_a_new_one_finishes_the_run_with_no_client_attached(string store)
    {
        await using var cluster = await TestCluster.OnAsync(store, silos: 3);
        SiloProcess[] old = [await cluster.StartAsync(0), await cluster.StartAsync(1)];
        await cluster.SubmitAsync();
        await cluster.UntilWorkingAsync(Reference.Id, old);
        await cluster.UntilWorkingAsync(Reference.Id, old);
        await cluster.DetachClientAsync();

        Array.ForEach(old, silo => silo.Process.Signal("KILL"));
        cluster.Hurry();
        var successor = await cluster.StartAsync(2);
        await successor.UntilLoggedAsync($"Run {Reference.Id} is {RunState.Completed}");

        await cluster.CompareAsync(await cluster.ConsoleAsync("results", Reference.Id, "--out", "out"));
        var status = await cluster.UntilAsync(Reference.Id, _ => true);
        Assert.InRange(
            status.Silos.Single(silo => silo.Name == successor.Name).Replicates, 1, Reference.Replicates - 1);
    }
}
