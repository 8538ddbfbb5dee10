using EnsembleCluster.Testing;

namespace EnsembleCluster.Benchmarks.Runner;

/// <summary>The persistence study on one silo of one worker, and then on two.</summary>
internal sealed class ScalingBenchmark : IBenchmark
{
    private const int WarmSeconds = 12;

    public string Name => "cluster-scaling";

    public void Run(Bench bench) => RunAsync(bench).GetAwaiter().GetResult();

    private static async Task RunAsync(Bench bench)
    {
        using var cluster = new BenchCluster(bench, ConsoleProcess.Ensemble(), ("ENSEMBLE_WORKERS", "1"));
        await cluster.AddAsync(1);

        // Few runs on each of many webs, so that both windows see the same mixture of webs.
        await cluster.AskAsync("submit", "persistence", "--set", "web.count=100000", "--set", "replicates=10");
        var one = await RateAsync(cluster, bench.Scaled(20));
        await cluster.AddAsync(1);
        var two = await RateAsync(cluster, bench.Scaled(20));
        Console.WriteLine($"Replicates a second: {one:F0} on one silo, {two:F0} on two. Ratio {two / one:F2}.");
    }

    private static async Task<double> RateAsync(BenchCluster cluster, int seconds)
    {
        await Task.Delay(TimeSpan.FromSeconds(WarmSeconds));
        var start = await cluster.UntilAsync(_ => true);
        await Task.Delay(TimeSpan.FromSeconds(seconds));
        var end = await cluster.UntilAsync(_ => true);
        return ((double)end["done"]! - (double)start["done"]!) / ((double)end["elapsed"]! - (double)start["elapsed"]!);
    }
}
