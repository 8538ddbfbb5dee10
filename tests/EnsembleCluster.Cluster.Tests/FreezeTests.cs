namespace EnsembleCluster.Cluster.Tests;

public sealed class FreezeTests
{
    [Fact]
    public async Task A_coordinator_that_wakes_after_it_was_declared_dead_changes_nothing()
    {
        await using var cluster = await TestCluster.OnAsync("azure", silos: 2);
        var frozen = await cluster.StartAsync(0);
        await cluster.SubmitAsync();
        var other = await cluster.StartAsync(1);
        await cluster.UntilWorkingAsync(Reference.Id, frozen, other);

        frozen.Process.Signal("STOP");
        await other.UntilLoggedAsync($"{frozen.Name} has been declared dead");
        await cluster.UntilWorkingAsync(Reference.Id, other);
        frozen.Process.Signal("CONT");

        Assert.Contains(
            "error: This silo is no longer in the cluster", (await frozen.Process.EndAsync()).With(1).Errors);
        await cluster.FinishAndCompareAsync();
    }
}
