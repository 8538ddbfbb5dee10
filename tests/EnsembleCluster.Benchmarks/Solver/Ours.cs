using System.Globalization;
using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Testing;

namespace EnsembleCluster.Benchmarks.Solver;

/// <summary>Times our solver alone, and inside the whole command.</summary>
internal static class Ours
{
    public static Timing Alone(Sample sample)
    {
        double[] Solve(BioenergeticSystem system) =>
            BioenergeticSolver.Solve(system, SolvedCase.Duration).ExtinctionTimes;

        // The runtime compiles hot code again in the background, which this leaves time for.
        Bench.Seconds(() => Array.ConvertAll([.. sample.Systems.Take(60)], Solve));
        var before = Environment.CpuUsage.TotalTime;
        var outcomes = Array.ConvertAll(sample.Systems, Solve);
        return sample.Score((Environment.CpuUsage.TotalTime - before).TotalSeconds, outcomes);
    }

    /// <summary>The paper's study by <c>ensemble run</c>, from the start of the process to the report.</summary>
    public static (Timing Timing, string Remark) Command(Bench bench, params (string Name, string Value)[] environment)
    {
        var (script, webs) = (Path.Combine(bench.Root, "scripts", "ensemble"), bench.Scaled(250));
        var folder = Path.Combine(bench.Scratch, Path.GetRandomFileName());
        Bench.Execute(script, ["--version"]);

        // The shell's timer counts every thread, and the time that the process takes to exit.
        const string timed = """
            TIMEFORMAT='%R %U %S' LC_ALL=C
            { time "$@" >"$0" 2>&1; } 2>&1 || { cat "$0" >&2; exit 1; }
            """;
        string[] run =
            ["run", "persistence", "--set", $"web.count={webs}", "--set", "replicatesPerGrain=1", "--out", folder];
        var times = Array.ConvertAll(
            Bench.Execute("bash", ["-c", timed, $"{folder}.log", script, .. run], environment).Split(' '),
            time => double.Parse(time, CultureInfo.InvariantCulture));
        var runs = File.ReadLines(Path.Combine(folder, "replicates.csv")).Count() - 1;
        Directory.Delete(folder, recursive: true);
        return (new((times[1] + times[2]) / runs, null), $"{runs:N0} runs in {times[0]:F1} s");
    }
}
