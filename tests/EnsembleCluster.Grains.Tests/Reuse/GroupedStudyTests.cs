namespace EnsembleCluster.Grains.Tests.Reuse;

/// <summary>A real study whose replicates go side by side, with failures, checks and a table among them.</summary>
public sealed class GroupedStudyTests : ReuseTest, IDisposable
{
    // It reaches infinity at t = 1 / rate, so the runs with a rate over 1 fail.
    private const string Model = """
        define: { rate: "uniform(0, 1.05)" }
        initial: { x: 1 }
        rates: { x: rate * x * x }
        outputs: { twice: 2 * x }
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1, 1_024)]
    [InlineData(7, 7)]
    public async Task It_has_the_bytes_of_one_by_one_however_it_is_packed_and_when_it_grows(int asked, int perGrain)
    {
        var small = Open($"replicatesPerGrain={asked}", "replicates=70");
        var grown = Open($"replicatesPerGrain={asked}", "replicates=150");

        var first = await RunAsync(small, []);
        var second = await RunAsync(grown, [first.Id]);

        Assert.Equal(perGrain, grown.ReplicatesPerGrain);
        Assert.Equal(140, second.Reused);
        Assert.InRange(second.Failed, first.Failed + 1, 40);
        await AssertFreshAsync(small, first);
        await AssertFreshAsync(grown, second);
        var results = await Client.ResultsAsync(second.Id, 300, Cancellation).ToListAsync(Cancellation);
        Assert.Equal(4, results.Count(result => result.Check is not null));
        Assert.Contains(results, result => result.Sheets is not null);
        Assert.Equal(296, Enumerable.Range(0, 300).Count(replicate => grown.MayJoinOthers(replicate)));
    }

    [Fact]
    public void The_papers_study_keeps_a_grain_for_each_replicate() =>
        Assert.Equal(1, StudyKinds.Parse("kind: persistence", "paper", "", []).ReplicatesPerGrain);

    private Study Open(params string[] sets)
    {
        folder.Write("runaway.yaml", Model);
        const string Text = """
            kind: dynamics
            model.file: runaway.yaml
            duration: 1
            solver.check: 4
            record.series: { every: 0.25, replicates: 3 }
            sweep.grid.seed: [1, 2]
            """;
        return StudyKinds.Parse(Text, "runaway", folder.Root, sets);
    }
}
