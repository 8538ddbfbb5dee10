using System.Text.Json.Nodes;

namespace EnsembleCluster.Cli.Tests.Running;

public sealed class JsonTests : IDisposable
{
    private static readonly string[] RunFields =
    [
        "state", "exitCode", "error", "id", "name", "kind", "folder", "report", "files", "total", "done", "failed",
        "failures", "elapsedSeconds", "headline", "analysis", "notes", "warnings", "until", "reused",
    ];

    private readonly TempFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_finished_run_names_each_of_its_files_and_gives_its_analysis()
    {
        scratch.Write("line.py", """
            def simulate(p, seed):
                print('chatter')
                return {'mRNA': 3 * p['dose'] + seed % 10, 'course': [1, 2, 3]}
            """);
        scratch.Write("line.yaml", """
            kind: script
            script: { file: line.py }
            parameters: { dose: 0 }
            replicates: 12
            sweep: { grid: { parameters.dose: [0, 2] } }
            analysis: { contrasts: { parameters.dose: 0 } }
            """);

        var ended = (await ConsoleProcess.RunAsync(scratch.Root, "run", "line.yaml", "--out", "out", "--json")).With(0);

        var outcome = Read(ended, "completed");
        Assert.Equal((24, 24, 0), ((int)outcome["total"]!, (int)outcome["done"]!, (int)outcome["failed"]!));
        Assert.Equal(6, (double)outcome["analysis"]!["contrasts"]![0]!["difference"]!["value"]!, 1e-12);
        Assert.StartsWith("mRNA", (string?)outcome["headline"]!["title"]);
        Assert.Equal(["replicates", "series"], outcome["files"]!["tables"]!.AsObject().Select(table => table.Key));
        var written = Directory.GetFiles(scratch.PathTo("out/figures"))
            .Concat(Directory.GetFiles(scratch.PathTo("out")))
            .Where(path => Path.GetExtension(path) is not (".db" or ".log"));
        Assert.Equal(written.Order(), PathsIn(outcome["files"]!).Order());
    }

    [Theory]
    [InlineData("run", "--workres")]
    [InlineData("submit", "--wiat")]
    public async Task A_wrong_flag_is_refused_in_an_object(string command, string flag)
    {
        var ended = (await ConsoleProcess.RunAsync(scratch.Root, command, "modules", flag, "--json")).With(2);

        var error = (string)Read(ended, "refused")["error"]!;
        Assert.Contains(flag, error);
        Assert.Contains($"error: {error}", ended.Errors);
    }

    [Fact]
    public async Task An_interrupted_run_says_which_it_was()
    {
        scratch.Write("slow.py", "import time\ndef simulate(p, seed):\n    time.sleep(0.02)\n    return {'y': 1}");
        scratch.Write("slow.yaml", "{ kind: script, script: { file: slow.py }, replicates: 1000000 }");
        using var run = new ConsoleProcess(scratch.Root, ConsoleProcess.Ensemble("run", "slow.yaml", "--json"));

        await run.UntilAsync(() => run.Errors.Contains(" of 1,000,000 ("));
        run.Signal("INT");

        var outcome = Read((await run.EndAsync()).With(130), "interrupted");
        var manifest = JsonNode.Parse(File.ReadAllText(Path.Join((string)outcome["folder"]!, "manifest.json")))!;
        Assert.Equal((string)manifest["runId"]!, (string?)outcome["id"]);
        Assert.InRange((int)outcome["done"]!, 0, 999_999);
        Assert.Null(outcome["files"]);
    }

    private static JsonObject Read(Ended ended, string state)
    {
        var outcome = JsonNode.Parse(ended.Output)!.AsObject();
        Assert.Equal(RunFields, outcome.Select(field => field.Key));
        Assert.Equal((state, ended.Status), ((string)outcome["state"]!, (int)outcome["exitCode"]!));
        return outcome;
    }

    private static IEnumerable<string> PathsIn(JsonNode files) =>
        files is JsonObject named ? named.SelectMany(one => PathsIn(one.Value!)) : [(string)files!];
}
