using MathNet.Numerics.Statistics;

namespace EnsembleCluster.Benchmarks.Copies;

/// <summary>Predators and prey as individuals, against the same model written out in scalar C.</summary>
internal sealed class GillespieBenchmark : IBenchmark
{
    private const int Rounds = 5;
    private const int FewestRuns = 256;

    // Of 16 comparisons between two right samples, one is this far off about once in 10,000 times.
    private const double MostErrors = 4.5;

    private static readonly string[] Columns =
    [
        .. from state in (string[])["prey", "predators"]
           from statistic in (string[])["final", "mean", "min", "max"]
           select $"{state}.{statistic}",
    ];

    public string Name => "gillespie";

    public void Run(Bench bench)
    {
        var runs = Math.Max(FewestRuns, bench.Scaled(10_240));
        var (program, outcomes) = (bench.Compile("gillespie.c"), Path.Combine(bench.Scratch, "gillespie.outcomes"));
        var study = new BatchedStudy(bench, Name, runs);
        List<double> ours = [], theirs = [];
        var events = 0.0;
        for (var round = 0; round < Rounds; round++)
        {
            var printed = PeerNumbers.In(Bench.Execute(program, [$"{runs}", outcomes]));
            events = printed[1] / runs;
            theirs.Add(printed[0] / runs);
            ours.Add(study.Time());
        }

        Console.WriteLine($"{runs:N0} runs of {events:N0} events each, {Rounds} times in turns. Ours include set-up.");
        Console.WriteLine($"{"",-12}{"ns an event",12}  speed (95% interval)");
        Console.WriteLine($"{"scalar C",-12}{1e9 * theirs.Average() / events,12:F2}  1");
        Console.WriteLine($"{"ours",-12}{1e9 * ours.Average() / events,12:F2}  {Ratio.OfPairs(theirs, ours)}");
        Compare(study, [.. PeerNumbers.Read(outcomes).Chunk(Columns.Length)]);
    }

    private static void Compare(BatchedStudy study, double[][] outcomes)
    {
        Console.WriteLine($"{"",-16}{"mean: C",10}{"ours",10}{"sd: C",10}{"ours",10}  standard errors apart");
        var worst = 0.0;
        foreach (var (place, name) in Columns.Index())
        {
            var (theirs, ours) = (Array.ConvertAll(outcomes, run => run[place]), study.Column(name));
            var (inMean, inVariance) = (ErrorsApart(theirs, ours), ErrorsApart(Squares(theirs), Squares(ours)));
            worst = Math.Max(worst, Math.Max(inMean, inVariance));
            Console.WriteLine(
                $"{name,-16}{theirs.Mean(),10:F1}{ours.Mean(),10:F1}{theirs.StandardDeviation(),10:F1}"
                + $"{ours.StandardDeviation(),10:F1}  {inMean:F1} and {inVariance:F1}");
        }

        if (!(worst < MostErrors))
        {
            throw new InvalidOperationException($"The two sides' statistics are {worst:F1} standard errors apart.");
        }
    }

    private static double[] Squares(double[] sample)
    {
        var mean = sample.Mean();
        return Array.ConvertAll(sample, value => (value - mean) * (value - mean));
    }

    private static double ErrorsApart(double[] one, double[] other) =>
        Math.Abs(one.Mean() - other.Mean()) / Math.Sqrt((one.Variance() + other.Variance()) / one.Length);
}
