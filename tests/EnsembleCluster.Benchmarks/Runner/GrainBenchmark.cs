using System.Diagnostics;
using EnsembleCluster.Testing;

namespace EnsembleCluster.Benchmarks.Runner;

/// <summary>
/// What a grain for each replicate costs in the whole of <c>ensemble run</c>, and that memory stays flat.
/// </summary>
internal sealed class GrainBenchmark : IBenchmark
{
    private static readonly string Script = Repository.PathTo("scripts/ensemble");

    public string Name => "grains";

    public void Run(Bench bench)
    {
        Bench.Execute(Script, ["--version"]);
        Console.WriteLine($"{"study",-14} {"replicates",11} {"per grain",10} {"seconds",8} {"peak MB",8}");
        foreach (var (count, perGrain) in
            new[] { (1, 1), (50_000, 1), (50_000, 1_000), (928_000, 1), (928_000, 1_000) })
        {
            Measure(bench, "strong-chains", bench.Scaled(count), perGrain, $"replicates={bench.Scaled(count)}");
        }

        foreach (var webs in new[] { bench.Scaled(250), bench.Scaled(2_500) })
        {
            Measure(bench, "persistence", 750 * webs, 1, $"web.count={webs}", "duration=0.01");
        }
    }

    private static void Measure(Bench bench, string study, int replicates, int perGrain, params string[] sets)
    {
        using var folder = new TempFolder();
        var options = sets.Append($"replicatesPerGrain={perGrain}").SelectMany(set => new[] { "--set", set });
        var clock = Stopwatch.StartNew();
        using var console = new ConsoleProcess(bench.Scratch, [Script, "run", study, "--out", folder.Root, .. options]);
        var (ended, peak) = (console.EndAsync(), 0L);
        using var process = Process.GetProcessById(console.Id);
        while (!ended.Wait(20))
        {
            process.Refresh();
            try
            {
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It has just ended.
            }
        }

        ended.Result.With(0);
        Console.WriteLine(
            $"{study,-14} {replicates,11:N0} {perGrain,10} {clock.Elapsed.TotalSeconds,8:F1} {peak / 1e6,8:F0}");
    }
}
