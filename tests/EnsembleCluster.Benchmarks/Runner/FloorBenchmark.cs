namespace EnsembleCluster.Benchmarks.Runner;

/// <summary>
/// What a replicate costs outside its solver: the whole of <c>ensemble run</c> on runs that end almost at once, beside
/// a plain loop that computes the same replicates and keeps nothing.
/// </summary>
internal sealed class FloorBenchmark : IBenchmark
{
    private const string Model = """
        parameters: { a1: 5, a2: 0.1, b2: 2, d1: 0.4, d2: 0.01 }
        populations: [x, y, z]
        define:
          b1: uniform(2, 3.2)
          f1: a1 * x / (1 + b1 * x)
          f2: a2 * y / (1 + b2 * y)
        initial: { x: "uniform(0.7, 0.9)", y: "uniform(0.1, 0.3)", z: "uniform(7, 9)" }
        rates:
          x: x * (1 - x) - f1 * y
          y: f1 * y - f2 * z - d1 * y
          z: f2 * z - d2 * z
        """;

    public string Name => "floor";

    public void Run(Bench bench)
    {
        var console = CommandTime.OurConsole(bench);
        var study = Path.Combine(bench.Scratch, "floor.yaml");
        File.WriteAllText(Path.Combine(bench.Scratch, "floor.model.yaml"), Model);
        File.WriteAllText(study, "{ kind: dynamics, model.file: floor.model.yaml, duration: 0.01 }");
        var start = Enumerable.Range(0, 3).Min(_ => CommandTime.Measure(bench, console, study, []).Processor);

        Console.WriteLine($"200 replicates and their report take {start:F2} s of processor time. Then, in µs each:");
        Console.WriteLine(
            $"{"",-14} {"replicates",11} {"command",8} {"less start",11} {"plain loop",11} {"floor",7} {"ratio",7}");
        Measure("one point", $"replicates={bench.Scaled(500_000)}");
        Measure("one point", $"replicates={bench.Scaled(2_000_000)}");
        Measure(
            "a point each",
            "replicates=1",
            $"sweep.sample={{ method: sobol, points: {bench.Scaled(20_000)}, "
            + "over: { model.parameters.d1: { from: 0.3, to: 0.5 } } }",
            "sweep.poolOver=[model.parameters.d1]");

        void Measure(string design, params string[] sets)
        {
            var command = CommandTime.Measure(bench, console, study, sets);
            var each = 1e6 / command.Replicates;
            var (whole, later) = (each * command.Processor, each * (command.Processor - start));
            var loop = each * PlainLoop(StudyKinds.Open(study, sets));
            Console.WriteLine(
                $"{design,-14} {command.Replicates,11:N0} {whole,8:F1} {later,11:F1} {loop,11:F1} "
                + $"{later - loop,7:F1} {whole / loop,7:F1}");
        }
    }

    /// <summary>In seconds. The few replicates that can't join others are left out.</summary>
    private static double PlainLoop(Study study)
    {
        long[][] groups =
        [
            .. Enumerable.Sequence(0, study.ReplicateCount - 1, 1)
                .Where(study.MayJoinOthers)
                .Chunk(study.ReplicatesTogether),
        ];
        return Bench.Seconds(() => Array.ForEach(
            groups, group => study.ComputeTogether(group, new double[]?[group.Length], [], CancellationToken.None)));
    }
}
