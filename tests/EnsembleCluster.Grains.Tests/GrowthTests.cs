namespace EnsembleCluster.Grains.Tests;

/// <summary>Rule 4: nothing that a silo keeps grows with the number of replicates.</summary>
public sealed class GrowthTests : RunnerTest
{
    [Fact]
    public async Task A_run_of_a_trillion_replicates_keeps_a_small_record_and_few_grains()
    {
        var run = await Runner.SubmitAsync(new(1_000_000_000_000));
        await Runner.UntilAsync(run, status => status.Done > 20_000);

        var activations = await Runner.Grains.GetGrain<IManagementGrain>(0).GetTotalActivationCount(Cancellation);

        Assert.InRange(activations, 1, 5_000);
        Assert.InRange(Runner.Storage.Of("run").Single().Length, 1, 1_000);
    }
}
