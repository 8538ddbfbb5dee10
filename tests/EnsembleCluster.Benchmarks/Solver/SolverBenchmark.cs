using System.Runtime.Intrinsics;

namespace EnsembleCluster.Benchmarks.Solver;

/// <summary>The paper's study: our solver and the whole command, against what one would otherwise use.</summary>
internal sealed class SolverBenchmark : IBenchmark
{
    public string Name => "solver";

    /// <summary>Prints our solver and the C peers, and returns the faster peer.</summary>
    public static Timing? Compare(Bench bench, Sample sample)
    {
        var dormandPrince = Peer.DormandPrince.AtEqualAccuracy(bench, sample);
        var cvode = Peer.Cvode.AtEqualAccuracy(bench, sample, 1.5 * dormandPrince?.Seconds);
        var fastest = new[] { cvode, dormandPrince }.OfType<Timing>().MinBy(peer => peer.Seconds);
        Timing.PrintHeading();
        cvode?.Print(Peer.Cvode.Name, fastest);
        dormandPrince?.Print(Peer.DormandPrince.Name, fastest);
        Ours.Alone(sample).Print("our solver", fastest);
        return fastest;
    }

    public void Run(Bench bench)
    {
        var sample = Sample.Draw(bench, bench.Scaled(250));
        Console.WriteLine($"{sample.Systems.Length:N0} runs of the paper's study; speed 1 is the faster C solver.");
        var fastest = Compare(bench, sample);

        var whole = Ours.Command(bench);
        whole.Timing.Print("ensemble run", fastest);
        var narrow = Vector512.IsHardwareAccelerated ? Ours.Command(bench, ("DOTNET_EnableAVX512", "0")) : default;
        narrow.Timing?.Print("ensemble run, AVX2", fastest);

        // A search for its tolerance would take too long, so it gets a fifth of the runs at one tolerance.
        var few = sample.First(bench, bench.Scaled(300));
        if (Peer.Lsoda.At(1e-4, bench, few) is { } lsoda)
        {
            lsoda.Print(Peer.Lsoda.Name, fastest);
            Console.WriteLine($"LSODA had the first {few.Systems.Length} runs. Dask's start-up is not counted.");
        }

        Console.WriteLine($"ensemble run: {whole.Remark}. AVX2: {narrow.Remark ?? "no AVX-512 here to turn off"}.");
        HeyokaOnWebs.Compare(bench, whole.Timing);
    }
}
