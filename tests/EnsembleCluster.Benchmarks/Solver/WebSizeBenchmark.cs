namespace EnsembleCluster.Benchmarks.Solver;

/// <summary>How the time of a run grows with the web. At a fixed connectance the links grow as S².</summary>
internal sealed class WebSizeBenchmark : IBenchmark
{
    private const double PeerTolerance = 1e-3;

    public string Name => "web-size";

    public void Run(Bench bench)
    {
        Console.WriteLine($"The paper's study by web size, in ms a run. The peers' tolerance is {PeerTolerance:0e0}.");
        Console.WriteLine(
            $"{"species",7}{"runs",6}{"links",8}{"ours",9}{"µs a link",11}{"fates wrong",13}"
            + $"{"CVODE",9}{"Dormand-Prince",16}");
        foreach (var (species, webs) in ((int, int)[])[(50, 100), (100, 40), (200, 12), (500, 4)])
        {
            var sample = Sample.Draw(bench, bench.Scaled(webs), $"web.species={species}");
            var (ours, links) = (Ours.Alone(sample), sample.Systems.Average(system => system.Web.LinkCount));
            double? Milliseconds(Peer peer) => 1000 * peer.At(PeerTolerance, bench, sample)?.Seconds;
            Console.WriteLine(
                $"{species,7}{sample.Systems.Length,6}{links,8:N0}{1000 * ours.Seconds,9:F2}"
                + $"{1e6 * ours.Seconds / links,11:F2}{ours.Fates?.FatesWrong,13:0.000%}"
                + $"{Milliseconds(Peer.Cvode),9:F1}{Milliseconds(Peer.DormandPrince),16:F1}");
        }
    }
}
