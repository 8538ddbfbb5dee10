using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;

namespace EnsembleCluster.Cli.Tests.Running;

public sealed class ReuseTests : GrowingFolder
{
    private const string Small = """
        kind: persistence
        web: { species: 10, count: 3 }
        replicates: 4
        duration: 100
        record: { species: true }
        """;

    [Fact]
    public async Task An_edited_study_takes_what_its_earlier_folders_have_and_leaves_them_as_they_were()
    {
        Scratch.Write("mine.yaml", Small);
        (await EnsembleAsync("run", "mine.yaml")).With(0);
        var before = Digests("runs/mine");
        Scratch.Write("mine.yaml", Small.Replace("count: 3", "count: 5") + "\nsweep.grid.seed: [7, 2010]");

        var grown = (await EnsembleAsync("run", "mine.yaml", "--json")).With(0);
        var fresh = (await EnsembleAsync("run", "mine.yaml", "--out", "fresh")).With(0);
        var unasked = (await EnsembleAsync("run", "mine.yaml", "--no-reuse", "--set", "replicates=2")).With(0);
        var other = (await EnsembleAsync("run", "mine.yaml", "--set", "duration=90")).With(0);

        var outcome = JsonNode.Parse(grown.Output)!;
        var folder = (string)outcome["folder"]!;
        Assert.Contains("Reusing up to 12 replicates from runs/mine.", grown.Errors);
        Assert.Contains("Reused 12 replicates from runs/mine.", grown.Errors);
        Assert.Equal((12, 12, 0), ((int)outcome["reused"]!, Reused(folder), Reused("fresh")));
        Assert.Equal("../mine", (string?)Manifest(folder)["reusedFrom"]![0]!["folder"]);
        AssertSameResults("fresh", folder);
        Assert.DoesNotMatch("(?i)reus", fresh.Errors + fresh.Output + unasked.Errors + unasked.Output);
        Assert.Contains("note: nothing is reused from runs/mine: duration was 100 and is 90.", other.Errors);
        Assert.Equal(before, Digests("runs/mine"));
    }

    [Fact]
    public async Task A_folder_that_will_not_do_is_refused_before_anything_is_written()
    {
        Scratch.Write("mine.yaml", Small);
        (await EnsembleAsync("run", "mine.yaml", "--out", "runs/mine")).With(0);
        var store = Scratch.PathTo("runs/mine/store.db");
        var whole = File.ReadAllBytes(store);
        async Task RefusedAsync(string folder, string cause, string study = "mine.yaml")
        {
            var ended = (await EnsembleAsync("run", study, "--out", "new", "--reuse", folder)).With(2);
            Assert.StartsWith($"error: --reuse: '{folder}' can't be reused. ", ended.Errors);
            Assert.Contains(cause, ended.Errors);
            Assert.False(Path.Exists(Scratch.PathTo("new")));
        }

        await RefusedAsync("nowhere", "There is no such folder.");
        await RefusedAsync("runs", "It is not the folder of a run");
        await RefusedAsync("runs/mine", "It is a persistence study, and this is a modules study.", "modules");
        Alter(store, "UPDATE records SET bytes = x'54017801ffff' WHERE key LIKE 'study/%'");
        await RefusedAsync("runs/mine", "A study record is damaged. It can't be unpacked.");
        File.WriteAllBytes(store, whole);
        Alter(store, "UPDATE records SET bytes = substr(bytes, 1, length(bytes) - 9) WHERE key LIKE 'block/%.0'");
        await RefusedAsync("runs/mine", "A block record is damaged.");
        var unnamed = (await EnsembleAsync("run", "mine.yaml", "--set", "replicates=5")).With(0);
        Alter(store, "DELETE FROM records WHERE key LIKE 'block/%.0'");
        await RefusedAsync("runs/mine", "has lost the results from replicate 0");
        File.WriteAllBytes(store, whole[..(whole.Length / 2)]);
        await RefusedAsync("runs/mine", "Its store.db is damaged");
        File.Delete(store);
        await RefusedAsync("runs/mine", "ensemble submit --reuse ");

        Assert.Contains("note: nothing is reused from runs/mine. A block record is damaged.", unnamed.Errors);
    }

    private static void Alter(string store, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={store};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        Assert.Equal(1, command.ExecuteNonQuery());
    }
}
