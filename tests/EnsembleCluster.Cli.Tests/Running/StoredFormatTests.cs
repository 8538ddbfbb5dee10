using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace EnsembleCluster.Cli.Tests.Running;

/// <summary>Run folders of format 1, less their reports. Never write them again: a new format adds its own.</summary>
public sealed class StoredFormatTests : IDisposable
{
    private static readonly string Fixtures = Repository.PathTo("tests/EnsembleCluster.Cli.Tests/Fixtures/format-1");
    private static readonly string[] Results = ["summary.json", "replicates.csv"];

    private readonly TempFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_finished_run_gives_its_results_again_from_its_store()
    {
        var folder = Copy("finished");
        Array.ForEach(Results, name => File.Delete(Path.Join(folder, name)));

        var ended = await RunAsync(folder);

        Assert.DoesNotMatch(@"\(\d\d?%\)", ended.Errors);
        Assert.Equal(Lines(Path.Join(Fixtures, "finished")), Lines(folder));
        Assert.Equal(MeanPersistence(Path.Join(Fixtures, "finished")), MeanPersistence(folder), 1e-12);
        Assert.Contains("omnivory", File.ReadAllText(Path.Join(folder, "report.html")));
    }

    [Fact]
    public async Task A_finished_run_is_replayed()
    {
        var folder = Copy("finished");

        var replay = await EnsembleAsync("replay", folder, "--replicates", "0");

        var (rows, species) = (Lines(folder), JsonNode.Parse(replay.With(0).Output)!["species"]!.AsArray());
        Assert.Equal(
            double.Parse(rows[1].Split(',')[Array.IndexOf(rows[0].Split(','), "persistence")], null),
            species.Count(one => one!["extinctionTime"] is null) / (double)species.Count);
    }

    [Fact]
    public async Task An_interrupted_run_keeps_what_it_stored_and_finishes()
    {
        const int Stored = 53;
        var (folder, expected) = (Copy("interrupted"), Lines(Path.Join(Fixtures, "finished")));

        var ended = await RunAsync(folder);

        Assert.Contains($"\n{Stored} of {expected.Length - 1} ", ended.Errors);
        Assert.Equal(expected.Length, Lines(folder).Length);

        // Another platform may differ in the last bit of exp and log. Here, a difference needs a new engine version.
        var exact = RuntimeInformation.RuntimeIdentifier == "linux-x64" ? expected.Length : 1 + Stored;
        Assert.Equal(expected[..exact], Lines(folder)[..exact]);
    }

    private static string[] Lines(string folder) => File.ReadAllLines(Path.Join(folder, "replicates.csv"));

    private static double MeanPersistence(string folder) =>
        (double)JsonNode.Parse(File.ReadAllText(Path.Join(folder, "summary.json")))!["groups"]![0]!["meanPersistence"]!;

    private async Task<Ended> RunAsync(string folder) =>
        (await EnsembleAsync("run", Path.Join(Fixtures, "study.yaml"), "--out", folder)).With(0);

    private string Copy(string name)
    {
        var folder = Directory.CreateDirectory(scratch.PathTo(name)).FullName;
        foreach (var file in Directory.GetFiles(Path.Join(Fixtures, name)))
        {
            File.Copy(file, Path.Join(folder, Path.GetFileName(file)));
        }

        return folder;
    }

    private Task<Ended> EnsembleAsync(params IEnumerable<string> arguments) =>
        ConsoleProcess.RunAsync(scratch.Root, arguments);
}
