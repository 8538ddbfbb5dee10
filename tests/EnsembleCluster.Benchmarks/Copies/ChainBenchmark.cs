using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;

namespace EnsembleCluster.Benchmarks.Copies;

/// <summary>A user's own chain of three species, against heyoka on the very same draws.</summary>
internal sealed class ChainBenchmark : IBenchmark
{
    private const string Script = "heyoka_chain.py";
    private const int Rounds = 3;
    private const double ReferenceTolerance = 1e-15;

    // A float's own precision, which is heyoka's default.
    private const double OfFloats = 1.2e-7;

    private static readonly (string Name, double Tolerance, string[] Options)[] Settings =
    [
        ("heyoka, plain", OfFloats, ["plain"]),
        ("heyoka, tuned", OfFloats, []),
        ("heyoka, tuned, at 1e-5", 1e-5, []),
        ("heyoka, tuned, at 1e-4", 1e-4, []),
    ];

    private static readonly string[] Species = ["X", "Y", "Z"];

    public string Name => "chain";

    public void Run(Bench bench)
    {
        var (study, replicates) = (new BatchedStudy(bench, Name, bench.Scaled(32_768)), bench.Scaled(500_000));
        var draws = Path.Combine(bench.Scratch, "chain.draws");
        PeerNumbers.Write(draws, [.. study.Runs.AsParallel().AsOrdered().Select(run => DrawIn(study.Replay(run)))]);
        var reference = Heyoka.TrySolve(bench, Script, draws, ReferenceTolerance)?.Outcomes;
        var settings = reference is null ? [] : Settings;
        var console = CommandTime.OurConsole(bench);
        Round[] rounds =
        [
            .. Enumerable.Range(0, Rounds).Select(_ => new Round(
                Array.ConvertAll(settings, one => Heyoka.Solve(bench, Script, draws, one.Tolerance, one.Options)),
                Enumerable.Range(0, Rounds).Average(_ => study.Time()),
                CommandTime.Measure(bench, console, study.File, [$"replicates={replicates}"]).Processor / replicates)),
        ];

        double? ErrorOf(IEnumerable<double> means) =>
            reference?.Zip(means, (right, mean) => double.IsFinite(mean) ? Math.Abs((mean / right) - 1) : 1).Median();
        var columns = Array.ConvertAll(Species, name => study.Column($"{name}.mean"));
        var error = ErrorOf(study.Runs.SelectMany((_, run) => columns.Select(column => column[run])));
        Console.WriteLine(
            $"{study.Runs.Length:N0} runs, and {replicates:N0} by the command, in processor time. The error is the "
            + "median relative one of the closing means, against heyoka in doubles.");
        Console.WriteLine($"{"",-24}{"error",9}{"µs a run",10}");
        Console.WriteLine($"{"our solver",-24}{error,9:0.0e0}{1e6 * rounds.Average(round => round.Solver),10:F2}");
        Console.WriteLine($"{"ensemble run",-24}{error,9:0.0e0}{1e6 * rounds.Average(round => round.Command),10:F2}");
        foreach (var (place, (name, _, _)) in settings.Index())
        {
            var solving = Array.ConvertAll(rounds, round => round.Peers[place].Solving / study.Runs.Length);
            var compiling = rounds.Average(round => round.Peers[place].Compiling);
            var charged = Array.ConvertAll(solving, seconds => seconds + (compiling / replicates));
            Console.WriteLine(
                $"{name,-24}{ErrorOf(rounds[0].Peers[place].Outcomes),9:0.0e0}{1e6 * solving.Average(),10:F2}");
            PrintSpeeds("without its compiling", solving, rounds);
            PrintSpeeds($"with its {compiling:F2} s of that", charged, rounds);
        }
    }

    private static void PrintSpeeds(string label, double[] peer, Round[] rounds) => Console.WriteLine(
        $"    {label,-26}our solver's speed {Ratio.OfPairs(peer, rounds.Select(round => round.Solver))}, "
        + $"the command's {Ratio.OfPairs(peer, rounds.Select(round => round.Command))}");

    private static double DrawIn(string replay) => (double)JsonNode.Parse(replay)!["drawn"]!["b1"]!;

    /// <param name="Solver">Our seconds for each run, as is <paramref name="Command"/>.</param>
    private sealed record Round(Heyoka[] Peers, double Solver, double Command);
}
