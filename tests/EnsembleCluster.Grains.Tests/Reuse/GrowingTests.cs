namespace EnsembleCluster.Grains.Tests.Reuse;

/// <summary>Random studies of every kind are grown in random ways. GROWING_SEEDS tries more of them.</summary>
public sealed class GrowingTests : ReuseTest
{
    private const int Edits = 3;

    public static TheoryData<string, int> Cases =>
    [
        .. from name in GrowingStudy.All.Keys
           from seed in Enumerable.Range(0, int.Parse(Environment.GetEnvironmentVariable("GROWING_SEEDS") ?? "2", null))
           select (name, seed),
    ];

    [Fact]
    public void Every_kind_is_grown() => Assert.Equal(
        StudyKinds.Catalog.EngineVersions.Keys.Order(),
        GrowingStudy.All.Keys.Select(GrowingStudy.KindOf).Distinct().Order());

    [Theory, MemberData(nameof(Cases))]
    public async Task A_grown_study_has_a_fresh_one_s_bytes_and_computes_only_what_is_new(string name, int seed)
    {
        var random = new Random((1_000 * seed) + name.Sum(letter => letter));
        var next = GrowingStudy.All[name].Drawn(name, random);
        Dictionary<string, GrowingStudy> finished = [];
        await RestartAsync(next.Open());
        for (var edits = 0; edits <= Edits; edits++, next = next.Edited(random))
        {
            var study = next.Open();
            TestContext.Current.TestOutputHelper!.WriteLine($"{next}");
            if (finished.ContainsKey(RunId.Of(study.Bundle)))
            {
                continue;
            }

            if (edits > 0 && random.Next(2) == 0)
            {
                DieAfter(random.Next(3));
                await RunAsync(study, finished.Keys);
                await RestartAsync(study);
            }

            var status = await RunAsync(study, finished.Keys);

            await AssertFreshAsync(study, status);
            Assert.Equal(next.SharedWith([.. finished.Values]), status.Reused);
            Assert.Equal(study.ReplicateCount - status.Reused, status.Silos.Sum(silo => silo.Replicates));
            finished[status.Id] = next;
        }
    }

    [Theory, MemberData(nameof(Cases))]
    public async Task A_killed_run_gives_all_that_it_had_stored(string name, int seed)
    {
        var random = new Random((1_000 * seed) + name.Sum(letter => letter) + 500);
        var killed = GrowingStudy.All[name].Drawn(name, random);
        var first = killed.Open();
        await RestartAsync(first);
        DieAfter(random.Next(1, 4));
        var id = (await RunAsync(first, [])).Id;
        await RestartAsync(first);
        await CancelAsync(id);
        var stored = Runner.Storage.Blocks.Sum(block => block.Results.Length);

        var grown = killed.Largest().Open();
        var status = await RunAsync(grown, [id]);

        await AssertFreshAsync(grown, status);
        Assert.InRange(status.Reused, status.Id == id ? 0 : stored, first.ReplicateCount);
    }

    private async Task CancelAsync(string id)
    {
        try
        {
            await Client.CancelAsync(id, Cancellation);
        }
        catch (BadInputException)
        {
            // It was small enough to finish before the kill, or since the restart.
        }
    }
}
