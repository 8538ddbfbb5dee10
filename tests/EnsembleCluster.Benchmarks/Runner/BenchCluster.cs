using System.Diagnostics;
using System.Text.Json.Nodes;
using EnsembleCluster.Testing;

namespace EnsembleCluster.Benchmarks.Runner;

/// <summary>Silo processes on a Redis that syncs every write, watched through the dashboard's API.</summary>
internal sealed class BenchCluster(Bench bench, string[] program, params (string, string)[] environment) : IDisposable
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    public RedisServer Store { get; } = new();

    public List<SiloProcess> Silos { get; } = [];

    public static double CpuSeconds(ConsoleProcess of)
    {
        using var process = Process.GetProcessById(of.Id);
        return process.TotalProcessorTime.TotalSeconds;
    }

    public async Task<SiloProcess[]> AddAsync(int count)
    {
        await (Silos.Count == 0 ? Store.StartAsync() : Task.CompletedTask);
        SiloProcess[] added =
            [.. Enumerable.Range(Silos.Count, count).Select(number => new SiloProcess($"silo-{number}"))];
        Silos.AddRange(added);
        await Task.WhenAll(added.Select(async silo =>
        {
            await silo.LaunchAsync(bench.Scratch, program, [("ENSEMBLE_STORE", Store.Address), .. environment]);
            await silo.UntilLoggedAsync(" is ready ");
        }));
        return added;
    }

    /// <summary>Runs a command of the console against the newest silo, and gives what it printed.</summary>
    public async Task<string> AskAsync(params string[] command) =>
        (await ConsoleProcess.RunAsync(bench.Scratch, [.. command, "--gateway", Silos[^1].Gateway]))
            .With(0).Output.Trim();

    /// <summary>The newest run and the silos as the newest silo sees them, or null while it gets no answer.</summary>
    public async Task<(JsonNode Run, JsonArray Silos)?> LookAsync()
    {
        using var answer = await Http.GetAsync(new Uri($"http://127.0.0.1:{Silos[^1].HttpPort}/api/overview"));
        var overview = answer.IsSuccessStatusCode ? JsonNode.Parse(await answer.Content.ReadAsStringAsync()) : null;
        return overview?["runs"]?.AsArray().FirstOrDefault() is { } run ? (run, overview["silos"]!.AsArray()) : null;
    }

    public async Task<JsonNode> UntilAsync(Func<JsonNode, bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalMinutes < 10; await Task.Delay(250))
        {
            if (await LookAsync() is { Run: var run } && condition(run))
            {
                return run;
            }
        }

        throw new InvalidOperationException($"the run is stuck.\n{string.Concat(Silos.Select(silo => silo.Log))}");
    }

    public void Dispose()
    {
        Silos.ForEach(silo => silo.Dispose());
        Store.Dispose();
    }
}
