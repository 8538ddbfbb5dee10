using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Cluster.Tests;

public sealed class UpgradeTests
{
    [Fact]
    public async Task A_silo_with_other_numerics_takes_no_part_in_a_run_and_says_so()
    {
        await using var cluster = await TestCluster.OnAsync("redis", silos: 3);
        var old = await cluster.StartAsync(0);
        await cluster.SubmitAsync();
        await cluster.UntilWorkingAsync(Reference.Id, old);

        var later = await cluster.StartAsync(1, ("ENGINE_VERSION", $"{Engine.Version + 1}"));
        old.Process.Signal("TERM");
        await old.Process.EndAsync();

        var wanted = $"engine version {Engine.Version}";
        await cluster.UntilAsync(Reference.Id, status => status.Error?.Contains(wanted) == true);
        Assert.Contains(
            $"This console has {wanted} and the silo has {Engine.Version + 1}",
            (await cluster.ConsoleAsync("submit", "modules")).With(1).Errors);

        await cluster.UntilWorkingAsync(Reference.Id, await cluster.StartAsync(2));
        await cluster.FinishAndCompareAsync();
        Assert.DoesNotContain(
            (await cluster.UntilAsync(Reference.Id, _ => true)).Silos, silo => silo.Name == later.Name);
    }
}
