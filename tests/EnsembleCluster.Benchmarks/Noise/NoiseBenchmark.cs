using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace EnsembleCluster.Benchmarks.Noise;

/// <summary>
/// Noisy populations beside scalar C. Our time is all of a run's: its set-up, the steps that it throws away, and in
/// lanes the search for its ranges. Only the steps that it keeps are counted. C takes fixed steps, with no estimate
/// of their error, and is charged for them alone.
/// </summary>
internal sealed class NoiseBenchmark : IBenchmark
{
    private const int Rounds = 6;
    private const double WarmUpSeconds = 2.5;
    private const double ReferenceStep = 1.0 / 16;

    // A statistic is off if it is this share and this many standard errors from the reference.
    private const double MostBias = 0.01;
    private const double MostErrors = 3.5;

    public string Name => "noise";

    public void Run(Bench bench)
    {
        Compare(bench, new NoisyChain(bench));
        Compare(bench, new NoisyOwnWebs(bench));
        Compare(bench, new NoisyGeneratedWebs(bench));
    }

    private static void Compare(Bench bench, NoisyCase work)
    {
        var peers = NoisyPeer.AllFor(bench, work);
        var steps = work.KeptSteps();
        Console.WriteLine($"{work.Title}, to t = {NoisyCase.Duration}, in which we keep {steps:N0} steps a run");
        var timed = work.Timed;

        // The compiler takes some seconds to finish with a run's set-up.
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < WarmUpSeconds;)
        {
            work.Solve(timed);
        }

        var (ours, theirs) = (new double[Rounds], Array.ConvertAll(peers, _ => new double[Rounds]));
        for (var round = 0; round < Rounds; round++)
        {
            ours[round] = work.Solve(work.TimedOfOurs).Seconds / work.TimedOfOurs / steps;
            foreach (var (peer, times) in peers.Zip(theirs))
            {
                times[round] = peer.Solve(timed, ReferenceStep).Seconds / timed * ReferenceStep / NoisyCase.Duration;
            }
        }

        Console.WriteLine($"{"",-36}{"ns a step",10}  we are faster by (95% interval)");
        Console.WriteLine($"{"ours",-36}{1e9 * ours.Median(),10:F1}");
        foreach (var (peer, times) in peers.Zip(theirs))
        {
            Console.WriteLine($"{peer.Name,-36}{1e9 * times.Median(),10:F1}  {Ratio.OfPairs(times, ours)}");
        }

        AtEqualBias(work, peers[0], peers.Zip(theirs).OrderBy(one => one.Second.Median()).Select(one => one.First));
    }

    private static void AtEqualBias(NoisyCase work, NoisyPeer finest, IEnumerable<NoisyPeer> quickestFirst)
    {
        var reference = finest.Solve(work.Runs, ReferenceStep).Outcomes;
        bool IsOff(double[][] outcomes) => work.Statistics.Any(statistic =>
        {
            double[] gaps = [.. outcomes.Zip(reference, (one, other) => statistic.Of(one) - statistic.Of(other))];
            var bias = Math.Abs(gaps.Mean());
            return !(bias <= MostBias * Math.Abs(reference.Average(statistic.Of))
                || bias <= MostErrors * gaps.StandardDeviation() / Math.Sqrt(gaps.Length));
        });
        var (seconds, found) = work.Solve(work.Runs);
        void Print(string name, double took, double[][] outcomes) => Console.WriteLine(
            $"{name,-50}{string.Concat(work.Statistics.Select(one => $"{outcomes.Average(one.Of),14:G4}"))}"
            + (took > 0 ? $"{1e6 * took / work.Runs,10:F1}{took / seconds,8:F1}" : "")
            + (IsOff(outcomes) ? "  (still off)" : ""));

        Console.WriteLine(
            $"{$"{work.Runs:N0} runs, at the longest step that is not off",-50}"
            + $"{string.Concat(work.Statistics.Select(one => $"{one.Name,14}"))}{"µs a run",10}{"ratio",8}");
        Print($"the reference, step {ReferenceStep}", 0, reference);
        Print("ours", seconds, found);
        foreach (var peer in quickestFirst.DistinctBy(peer => peer.IsEuler))
        {
            var step = 2.0;
            (double Seconds, double[][] Outcomes) result;
            do
            {
                result = peer.Solve(work.Runs, step /= 2);
            }
            while (IsOff(result.Outcomes) && step > (peer.IsEuler ? ReferenceStep / 8 : ReferenceStep));

            Print($"{peer.Name}, step {step}", result.Seconds, result.Outcomes);
        }

        if (IsOff(found))
        {
            throw new InvalidOperationException("Our statistics differ from those of the C solver.");
        }
    }
}
