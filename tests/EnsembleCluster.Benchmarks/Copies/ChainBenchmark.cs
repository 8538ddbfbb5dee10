using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;

namespace EnsembleCluster.Benchmarks.Copies;

/// <summary>A user's own chain of three species, against heyoka on the very same draws.</summary>
internal sealed class ChainBenchmark : IBenchmark
{
    private const string Script = "heyoka_chain.py";
    private const int Rounds = 3;
    private const double ReferenceTolerance = 1e-15;

    // From the loosest. The last is a float's own precision, which is heyoka's default.
    private static readonly double[] Tolerances = [1e-3, 1e-4, 1e-5, 1.2e-7];
    private static readonly string[] Species = ["X", "Y", "Z"];

    public string Name => "chain";

    public void Run(Bench bench)
    {
        var (study, replicates) = (new BatchedStudy(bench, Name, bench.Scaled(16_384)), bench.Scaled(500_000));
        var draws = Path.Combine(bench.Scratch, "chain.draws");
        PeerNumbers.Write(draws, [.. study.Runs.AsParallel().AsOrdered().Select(run => DrawIn(study.Replay(run)))]);
        var reference = Heyoka.TrySolve(bench, Script, draws, ReferenceTolerance)?.Outcomes;
        var tolerances = reference is null ? [] : Tolerances;
        var rounds = Enumerable.Range(0, Rounds)
            .Select(_ => tolerances.Select(one => (Peer: Heyoka.Solve(bench, Script, draws, one), Ours: study.Time())))
            .Select(round => round.ToArray())
            .ToArray();
        var alone = reference is null ? study.Time() : rounds.SelectMany(round => round).Average(turn => turn.Ours);
        var console = CommandTime.OurConsole(bench);
        var command = CommandTime.Measure(bench, console, study.File, [$"replicates={replicates}"]);
        var whole = command.Processor / command.Replicates;

        double? ErrorOf(IEnumerable<double> means) =>
            reference?.Zip(means, (right, mean) => double.IsFinite(mean) ? Math.Abs((mean / right) - 1) : 1).Median();
        var columns = Array.ConvertAll(Species, name => study.Column($"{name}.mean"));
        var error = ErrorOf(study.Runs.SelectMany((_, run) => columns.Select(column => column[run])));
        Console.WriteLine(
            $"{study.Runs.Length:N0} runs, in processor time. The error is the median relative one of the closing "
            + "means, against heyoka in doubles.");
        Console.WriteLine($"{"",-24}{"error",9}{"µs a run",10}{"compiling, s",14}");
        Console.WriteLine($"{"our solver",-24}{error,9:0.0e0}{1e6 * alone,10:F2}");
        Console.WriteLine($"{"ensemble run",-24}{error,9:0.0e0}{1e6 * whole,10:F2}");

        (string Name, Ratio Alone, double Solving, double Compiling)? yardstick = null;
        foreach (var (place, tolerance) in tolerances.Index())
        {
            var turns = Array.ConvertAll(rounds, round => round[place]);
            var seconds = Array.ConvertAll(turns, turn => turn.Peer.Solving / study.Runs.Length);
            var (name, own) = ($"heyoka at {tolerance:0.#e0}", ErrorOf(turns[0].Peer.Outcomes));
            var compiling = turns.Average(turn => turn.Peer.Compiling);
            Console.WriteLine($"{name,-24}{own,9:0.0e0}{1e6 * seconds.Average(),10:F2}{compiling,14:F2}");
            if (own >= error)
            {
                var speed = Ratio.OfPairs(seconds, turns.Select(turn => turn.Ours));
                yardstick = (name, speed, seconds.Average(), compiling);
            }
        }

        if (yardstick is not var (peer, ratio, solving, compile))
        {
            Console.WriteLine("There is no ratio, which needs a setting of heyoka whose error is no less than ours.");
            return;
        }

        var charged = solving + (compile / replicates);
        Console.WriteLine($"Speed beside {peer}, its tightest setting whose error is no less than ours:");
        Console.WriteLine($"{"",-24}{"without its compiling",-24}with that spread over {replicates:N0} runs");
        Console.WriteLine($"{"our solver",-24}{ratio,-24}{ratio.Estimate * charged / solving:F2}");
        Console.WriteLine($"{"ensemble run",-24}{solving / whole,-24:F2}{charged / whole:F2}");
    }

    private static double DrawIn(string replay) => (double)JsonNode.Parse(replay)!["drawn"]!["b1"]!;
}
