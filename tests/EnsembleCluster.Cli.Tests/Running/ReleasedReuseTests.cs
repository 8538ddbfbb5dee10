namespace EnsembleCluster.Cli.Tests.Running;

/// <summary>Folders that the second release stored. Never write them again.</summary>
public sealed class ReleasedReuseTests : GrowingFolder
{
    private static readonly string Fixtures = Repository.PathTo("tests/EnsembleCluster.Cli.Tests/Fixtures/engine-2");

    [Theory]
    [InlineData("motif-profile", 20, "Reusing up to 20 replicates")]
    [InlineData("shared-modules", 20, "Reusing up to 20 replicates")]
    [InlineData("strong-chains", 20, "Reusing up to 20 replicates")]
    [InlineData("misread", 0, "are not reused: the release that computed it read the same data in another way")]
    public async Task An_unchanged_engine_gives_what_a_fresh_run_would(string name, int reused, string said)
    {
        var earlier = Path.Join(Fixtures, "to-reuse", name);
        var before = Digests(earlier);
        string[] command = ["run", Path.Join(earlier, "study.yaml"), "--set", "replicates=30", "--out"];

        var grown = (await EnsembleAsync([.. command, "grown", "--reuse", earlier])).With(0);
        (await EnsembleAsync([.. command, "fresh"])).With(0);

        Assert.Contains(said, grown.Errors);
        Assert.Equal(reused, Reused("grown"));
        AssertSameResults("fresh", "grown");
        Assert.Equal(before, Digests(earlier));
    }

    [Fact]
    public async Task A_kind_whose_engine_has_risen_gives_nothing_and_says_so()
    {
        var earlier = Path.Join(Fixtures, "finished");

        var ended = await EnsembleAsync("run", Path.Join(Fixtures, "study.yaml"), "--out", "new", "--reuse", earlier);

        Assert.Contains("its results are of engine version 2, and this build has ", ended.With(0).Errors);
        Assert.Equal(0, Reused("new"));
    }
}
