namespace EnsembleCluster.Benchmarks.Solver;

/// <summary>
/// The whole of <c>ensemble run</c> with model files on webs of 50 species: the paper's beside the built-in equation,
/// and two others beside the console that <c>BENCH_BASELINE</c> names. It takes <c>BENCH_CASES</c> and
/// <c>BENCH_ROUNDS</c>, as <see cref="CommandBenchmark"/> does.
/// </summary>
internal sealed class ModelCommandBenchmark : IBenchmark
{
    public string Name => "model-commands";

    public void Run(Bench bench)
    {
        var (rounds, baseline, ours) = (Turns.Rounds(usual: 1), Turns.Baseline(), CommandTime.OurConsole(bench));
        var allometric = Path.Combine(bench.Scratch, "schneider.yaml");
        File.WriteAllText(allometric, ModelFileBenchmark.Schneider);
        var builtIn = new Contender(ours, "persistence", [$"web.count={bench.Scaled(50)}"]);
        var classic = builtIn with { Sets = [.. builtIn.Sets, "model.name=classic"] };
        var schneider = new Contender(ours, allometric, [$"web.count={bench.Scaled(15_000)}", "replicates=1"]);
        Contender? InBaseline(Contender command) => baseline is null ? null : command with { Console = baseline };
        (string Name, Contender Ours, Contender? Rival)[] cases =
        [
            ("bioenergetic", builtIn with { Sets = [.. builtIn.Sets, "model.name=bioenergetic"] }, builtIn),
            ("classic", classic, InBaseline(classic)),
            ("schneider", schneider, InBaseline(schneider)),
        ];
        cases = Turns.Chosen(cases, item => item.Name);

        Turns.WarmUp(bench, ours, baseline);
        Console.WriteLine($"Processor seconds, as the mean of {rounds} round(s), each with a seed of its own.");
        Console.WriteLine($"{"model",-14}{"replicates",11}{"ours",8}{"ms each",9}{"other",8}  ratio (each round's)");
        foreach (var (name, command, rival) in cases)
        {
            var (mine, theirs) = Turns.Take(bench, rounds, command, rival);
            var (seconds, replicates) = (mine.Average(time => time.Processor), mine[0].Replicates);
            Console.WriteLine(
                $"{name,-14}{replicates,11:N0}{seconds,8:F2}{1000 * seconds / replicates,9:F3}"
                + (rival is null ? "  (set BENCH_BASELINE for a ratio)"
                    : $"{theirs.Average(time => time.Processor),8:F2}  " + (rival == builtIn
                        ? $"{RatioOf(mine, theirs)} times the built-in equation's time"
                        : $"{RatioOf(theirs, mine)} times as fast as the baseline")));
        }
    }

    private static string RatioOf(List<CommandTime> above, List<CommandTime> below)
    {
        var each = above.Zip(below, (one, other) => $"{one.Processor / other.Processor:F2}");
        var total = above.Sum(time => time.Processor) / below.Sum(time => time.Processor);
        return $"{total:F2} ({string.Join(", ", each)})";
    }
}
