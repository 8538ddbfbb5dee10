using EnsembleCluster.Testing;

namespace EnsembleCluster.Benchmarks.Runner;

/// <summary>
/// One run feeding 1,000 workers whose replicates do little but wait, and what that costs its coordinator.
/// </summary>
internal sealed class WideClusterBenchmark : IBenchmark
{
    private const int Silos = 8;
    private const int Workers = 1_000;
    private const double Wait = 0.5;

    public string Name => "cluster-wide";

    public void Run(Bench bench) => RunAsync(bench).GetAwaiter().GetResult();

    private static async Task RunAsync(Bench bench)
    {
        using var cluster = new BenchCluster(
            bench, SiloProcess.Paced, ("ENSEMBLE_WORKERS", $"{Workers / Silos}"),
            ("PACE_MILLISECONDS", $"{1000 * Wait}"));
        await cluster.AddAsync(Silos);
        await cluster.AskAsync(
            "submit", "modules", "--set", $"replicates={bench.Scaled(25_000)}", "--set", "duration=1");
        ConsoleProcess[] processes = [cluster.Store.Process, .. cluster.Silos.Select(silo => silo.Process)];
        double[] Cpu() => [.. processes.Select(BenchCluster.CpuSeconds)];

        // By then the code is compiled.
        await cluster.UntilAsync(run => (double)run["done"]! > 0.25 * (double)run["total"]!);
        var name = (string?)(await cluster.LookAsync())?.Silos.Single(silo => (bool)silo!["coordinates"]!)!["name"];
        var (cpuBefore, blocksBefore) = (Cpu(), await cluster.Store.CountRecordsAsync());
        var end = await cluster.UntilAsync(run => (string?)run["state"] != "running");
        var cpu = Cpu().Zip(cpuBefore, (after, before) => after - before).ToList();
        var blocks = await cluster.Store.CountRecordsAsync() - blocksBefore;

        var coordinator = 1 + cluster.Silos.FindIndex(silo => silo.Name == name);
        var other = cpu.Where((_, index) => index != 0 && index != coordinator).Average();
        var (ideal, elapsed) = ((double)end["done"]! * Wait / Workers, (double)end["elapsed"]!);
        Console.WriteLine($"{Workers} workers on {Silos} silos: {end["done"]} replicates of {Wait} s, {end["state"]}.");
        Console.WriteLine($"It took {elapsed:F1} s against an ideal {ideal:F1} s: workers busy {ideal / elapsed:P0}.");
        Console.WriteLine(
            $"Processor time for each of the last {blocks} blocks: " +
            $"{1000 * (cpu[coordinator] - other) / blocks:F2} ms " +
            $"more on the coordinator than on another silo, and {1000 * cpu[0] / blocks:F2} ms in Redis.");
    }
}
