namespace EnsembleCluster.Grains.Tests.Reuse;

public sealed class SourceTests : ReuseTest
{
    private const string Matrices = "kind: random-matrices, species: 5, sweep.grid.sigma: [0.5, 1]";

    [Fact]
    public async Task What_a_source_has_lost_is_computed_and_the_status_says_so()
    {
        var earlier = await RunAsync(Open("replicates: 100"), []);
        var lost = Runner.Storage.Blocks.ElementAt(1);
        await Runner.StopAsync();
        using (var store = new Silo.Stores.SqliteStorage(Runner.StoreFile))
        {
            store.Execute(
                "UPDATE records SET bytes = substr(bytes, 1, length(bytes) - 1) "
                + $"WHERE key LIKE 'block/%.{lost.First}'");
        }

        var study = Open("replicates: 150");
        await RestartAsync(study);
        var status = await RunAsync(study, [earlier.Id]);

        await AssertFreshAsync(study, status);
        Assert.Equal(
            new ReusedRun(earlier.Id, null, 200 - lost.Results.Length, "some of its results can no longer be read"),
            Assert.Single(status.ReusedFrom));
    }

    [Fact]
    public async Task A_run_of_another_kind_or_none_is_refused_and_nothing_is_stored()
    {
        var modules = StudyKinds.Parse("{kind: modules, replicates: 1, duration: 1}", "study", "", []);
        var earlier = await RunAsync(modules, []);
        var study = Open("replicates: 5");

        var foreign = await Assert.ThrowsAsync<BadInputException>(() => RunAsync(study, [earlier.Id]));
        var missing = await Assert.ThrowsAsync<BadInputException>(() => RunAsync(study, ["../../run"]));

        Assert.EndsWith("is a modules study, and this is a random-matrices study.", foreign.Message);
        Assert.StartsWith("There is no run", missing.Message);
        Assert.Single(await Client.ListAsync(Cancellation));
    }

    [Fact]
    public async Task A_run_that_stops_early_counts_only_what_it_took_before_the_stop()
    {
        var whole = await RunAsync(Open("replicates: 3000"), []);
        var loose = await RunAsync(Until(0.2), [whole.Id]);
        var study = Until(0.05);

        var tight = await RunAsync(study, [loose.Id]);

        Assert.InRange(loose.Total, 1, tight.Total - 1);
        Assert.Equal((loose.Total, 0), (loose.Reused, loose.Silos.Sum(silo => silo.Replicates)));
        Assert.InRange(tight.Reused, loose.Total, tight.Total - 1);
        Assert.Equal(tight.Total, tight.Reused + tight.Silos.Sum(silo => silo.Replicates));
        await AssertFreshAsync(study, tight);
    }

    private static Study Until(double within) =>
        Open($"replicates: 3000, until: {{response: leadingEigenvalue, within: {within}}}");

    private static Study Open(string keys) => StudyKinds.Parse($"{{{Matrices}, {keys}}}", "study", "", []);
}
