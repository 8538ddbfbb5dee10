using System.Diagnostics;
using System.Text.Json.Nodes;
using EnsembleCluster.Testing;

namespace EnsembleCluster.Benchmarks.Runner;

/// <summary>How long a busy cluster takes to store new replicates after kill -9 of a silo.</summary>
internal sealed class RecoveryBenchmark : IBenchmark
{
    public string Name => "cluster-recovery";

    public void Run(Bench bench) => RunAsync(bench).GetAwaiter().GetResult();

    private static async Task RunAsync(Bench bench)
    {
        using var cluster = new BenchCluster(bench, ConsoleProcess.Ensemble(), ("ENSEMBLE_WORKERS", "1"));

        // The run's grains start on the first silo, since it is alone.
        var coordinator = (await cluster.AddAsync(1))[0];
        await cluster.AskAsync("submit", "persistence", "--set", "web.count=100000");
        var worker = (await cluster.AddAsync(2))[0];
        var survivor = cluster.Silos[^1];
        await cluster.UntilAsync(run => run["silos"]!.AsArray().Count == 3);

        Console.WriteLine($"{"killed",-12} {"declared dead after",20} {"work stored again after",24}");
        foreach (var (role, silo) in new[] { ("a worker", worker), ("coordinator", coordinator) })
        {
            silo.Process.Signal("KILL");
            var clock = Stopwatch.StartNew();
            var dead = SecondsAsync(survivor.UntilLoggedAsync($"{silo.Name} has been declared dead"), clock);
            var working = await SecondsAsync(UntilWorkingAsync(cluster, survivor), clock);
            Console.WriteLine($"{role,-12} {await dead,18:F1} s {working,22:F1} s");
            if (silo == worker)
            {
                var expired = await SecondsAsync(coordinator.UntilLoggedAsync("ran out"), clock);
                Console.WriteLine($"{"",-12} its own block was free to be leased again after {expired:F1} s");
            }
        }
    }

    // Two rises, since the first may be of a block that was begun before the kill.
    private static async Task UntilWorkingAsync(BenchCluster cluster, SiloProcess silo)
    {
        long Share(JsonNode run) => run["silos"]!.AsArray()
            .Where(share => (string?)share!["name"] == silo.Name).Sum(share => (long)share!["replicates"]!);

        var stored = Share(await cluster.UntilAsync(_ => true));
        for (var rises = 0; rises < 2; rises++)
        {
            stored = Share(await cluster.UntilAsync(run => Share(run) > stored));
        }
    }

    private static async Task<double> SecondsAsync(Task wait, Stopwatch clock)
    {
        await wait;
        return clock.Elapsed.TotalSeconds;
    }
}
