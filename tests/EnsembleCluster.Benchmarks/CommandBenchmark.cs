namespace EnsembleCluster.Benchmarks;

/// <summary>
/// The whole of <c>ensemble run</c>, in turns with the console that <c>BENCH_BASELINE</c> names, if it names one.
/// <c>BENCH_CASES</c> chooses cases, with commas between them, and <c>BENCH_ROUNDS</c> sets the number of turns.
/// </summary>
internal sealed class CommandBenchmark : IBenchmark
{
    public string Name => "command";

    public void Run(Bench bench)
    {
        var cases = Turns.Chosen(Cases(bench), item => item.Name);
        var (rounds, baseline) = (Turns.Rounds(usual: 5), Turns.Baseline());
        var ours = CommandTime.OurConsole(bench);
        Console.WriteLine($"Means of {rounds} rounds, each with a seed of its own, in seconds for the whole command.");
        Console.WriteLine(
            $"{"case",-16}{"time",-10}{"replicates",11}{"ours",9}{"ms each",10}"
            + (baseline is null ? "" : $"{"baseline",10}  times as fast (95% interval)"));
        Turns.WarmUp(bench, ours, baseline);
        foreach (var item in cases)
        {
            Compare(bench, item, rounds, ours, baseline);
        }
    }

    private static Case[] Cases(Bench bench)
    {
        // A few slow runs decide the mean, so five rounds are as large as the paper's study.
        var webs = $"web.count={bench.Scaled(50)}";
        string[] masses = ["diet-mean", "fixed-ratio", "nested", "link-likelihood"];
        string[] chains =
            [$"web.file={NullModelBenchmark.WebFile(bench)}", "web.direction=predator-prey", "replicates=50000"];
        string[] oneRun = ["sweep.grid.web.connectance=[0.15]", "web.count=1", "replicates=1"];
        return
        [
            .. masses.Select(model => new Case(model, "persistence", [webs, $"masses.model={model}"])),
            new("strong-chains", "strong-chains", chains),
            new("one-replicate", "strong-chains", ["replicates=1"]) { CountsWaiting = true },
            new("one-persistence", "persistence", oneRun) { CountsWaiting = true },
        ];
    }

    private static void Compare(Bench bench, Case item, int rounds, string ours, string? baseline)
    {
        var command = new Contender(ours, item.Study, item.Sets);
        var rival = baseline is null ? null : command with { Console = baseline };
        var (mine, theirs) = Turns.Take(bench, rounds, command, rival);
        var (seconds, replicates) = (mine.Average(item.Seconds), mine[0].Replicates);
        Console.WriteLine(
            $"{item.Name,-16}{(item.CountsWaiting ? "waiting" : "processor"),-10}{replicates,11:N0}{seconds,9:F2}"
            + $"{1000 * seconds / replicates,10:F3}"
            + (baseline is null
                ? ""
                : $"{theirs.Average(item.Seconds),10:F2}  "
                    + Ratio.OfPairs(theirs.Select(item.Seconds), mine.Select(item.Seconds))));
    }

    private sealed record Case(string Name, string Study, string[] Sets)
    {
        public bool CountsWaiting { get; init; }

        public double Seconds(CommandTime time) => CountsWaiting ? time.Waiting : time.Processor;
    }
}
