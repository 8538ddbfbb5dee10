using System.Globalization;

namespace EnsembleCluster.Benchmarks.Runner;

/// <summary>
/// The whole command that takes a finished run over and adds one web, against the one that folds the same run again
/// under another analysis. Both write the same tables and report.
/// </summary>
internal sealed class ReuseBenchmark : IBenchmark
{
    private const int RunsPerWeb = 1_000;

    // Neither command solves what is stored, so the runs may be as short as can be.
    private const string Study = "{kind: persistence, web.species: 10, duration: 1, replicatesPerGrain: 100}";

    // One for each round, since the same analysis would not be folded again.
    private static readonly string[] Responses = ["totalBiomass", "producerBiomass", "shannonDiversity"];

    public string Name => "reuse";

    public void Run(Bench bench)
    {
        var console = CommandTime.OurConsole(bench);
        var study = Path.Combine(bench.Scratch, "reuse.yaml");
        File.WriteAllText(study, Study);
        Console.WriteLine(
            $"{"replicates",10} {"waiting",8} {"against folding",22} {"processor",22} {"MB",5} {"folding MB",11}");
        string[] run = [console, "run", study, "--set", $"replicates={RunsPerWeb}"];
        foreach (var webs in new[] { bench.Scaled(1_000), bench.Scaled(4_000) })
        {
            var earlier = Path.Combine(bench.Scratch, $"earlier-{webs}");
            Cost Command(int count, params string[] options) =>
                Cost.Of(bench, [.. run, "--set", $"web.count={count}", .. options]);
            Command(webs, "--out", earlier);

            List<Cost> taking = [];
            List<Cost> folding = [];
            foreach (var analysis in Responses.Select(name => $"analysis.responses={name}"))
            {
                var grown = Path.Combine(bench.Scratch, "grown");
                taking.Add(Command(webs + 1, "--out", grown, "--reuse", earlier, "--set", analysis));
                folding.Add(Command(webs, "--out", earlier, "--set", analysis));
                Directory.Delete(grown, recursive: true);
            }

            Directory.Delete(earlier, recursive: true);
            Ratio RatioOf(Func<Cost, double> part) => Ratio.OfPairs(taking.Select(part), folding.Select(part));
            Console.WriteLine(
                $"{webs * RunsPerWeb,10} {taking.Average(cost => cost.Waiting),8:F1} "
                + $"{RatioOf(cost => cost.Waiting),22} {RatioOf(cost => cost.Processor),22} "
                + $"{taking.Max(cost => cost.Megabytes),5:F0} {folding.Max(cost => cost.Megabytes),11:F0}");
        }
    }

    private sealed record Cost(double Waiting, double Processor, double Megabytes)
    {
        public static Cost Of(Bench bench, string[] command)
        {
            var figures = Path.Combine(bench.Scratch, "time");
            Bench.Execute("/usr/bin/time", ["-o", figures, "-f", "%e %U %S %M", .. command]);
            var read = Array.ConvertAll(
                File.ReadAllText(figures).Split(' '), figure => double.Parse(figure, CultureInfo.InvariantCulture));
            return new(read[0], read[1] + read[2], read[3] / 1_024);
        }
    }
}
