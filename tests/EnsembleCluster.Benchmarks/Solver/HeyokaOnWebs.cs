namespace EnsembleCluster.Benchmarks.Solver;

/// <summary>heyoka compiles each web, so it gets a sample of its own: a few webs with all the study's runs.</summary>
internal static class HeyokaOnWebs
{
    private const int RunsOnWeb = 125;

    // Its steps are held by stability, so a lower order is faster. These give orders 3, 4, 5 and 7.
    private static readonly double[] Tolerances = [1e-1, 1e-2, 1e-3, 1e-5];

    /// <param name="command">Of the whole study.</param>
    public static void Compare(Bench bench, Timing command)
    {
        var sample = Sample.Draw(bench, bench.Scaled(2), $"replicates={RunsOnWeb}");
        foreach (var tolerance in Tolerances)
        {
            if (Heyoka.TrySolve(bench, "heyoka_webs.py", sample.CasesFile, tolerance) is not { } solved)
            {
                return;
            }

            var fates = solved.Outcomes.Chunk(sample.ExtinctionTimes[0].Length);
            var timing = sample.Score([solved.Solving], fates) with { Tolerance = tolerance };
            if (timing.Fates!.IsEnough || tolerance == Tolerances[^1])
            {
                Print(sample, timing, sample.Score([solved.Solving + solved.Compiling], fates), command);
                return;
            }
        }
    }

    private static void Print(Sample sample, Timing solving, Timing inAll, Timing command)
    {
        var (runs, ours) = (sample.Systems.Length, Ours.Alone(sample));
        Console.WriteLine($"All {runs:N0} runs on {runs / RunsOnWeb} webs; speed 1 is heyoka without its compiling.");
        Timing.PrintHeading();
        solving.Print("heyoka", solving);
        (inAll with { Tolerance = solving.Tolerance }).Print("heyoka, with its compiling", solving);
        ours.Print("our solver", solving);
        command.Print("ensemble run, on all webs", solving);
        Console.WriteLine(
            $"With heyoka's compiling, our solver is {inAll.Seconds / ours.Seconds:F1} times as fast, and ensemble run "
            + $"{inAll.Seconds / command.Seconds:F1}.");
    }
}
