using System.Runtime.InteropServices;
using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Kinds.Persistence;

namespace EnsembleCluster.Benchmarks.Solver;

/// <summary>
/// Model files on webs of 50 species: the paper's beside the fused kernel, ATNr's beside CVODE, and classic alone. Our
/// time includes working out each replicate's constants, which the peer is given.
/// </summary>
internal sealed class ModelFileBenchmark : IBenchmark
{
    public const string Schneider = """
        kind: persistence
        model: { name: schneider }
        web: { model: allometric, species: 50, producers: 20 }
        duration: 10000
        extinctionThreshold: 1e-6
        """;

    private const string Binzer = """
        kind: persistence
        model: { name: binzer-atnr }
        web: { species: 50, connectance: 0.15 }
        masses: { model: fixed-ratio, ratio: 100, producerMass: 0.01 }
        duration: 1e9
        extinctionThreshold: 1e-6
        """;

    public string Name => "model-files";

    public void Run(Bench bench)
    {
        BesideTheFusedKernel(bench);
        Classic(bench);
        BesideCvode(bench, "binzer-atnr", Binzer, 1e9, "a");
        BesideCvode(bench, "schneider", Schneider, 10_000, "b");
    }

    private static void BesideTheFusedKernel(Bench bench)
    {
        const string Study = "kind: persistence\nweb: { connectance: 0.15 }\nmodel: { name: bioenergetic }";
        var runs = Draw(Study, bench.Scaled(1_500));
        var cases = new Cases(Precisely(runs, run => WebDynamics.Of(run.System), 10_000), "");
        var fused = Ours.Alone(cases, run => BioenergeticSolver.Solve(runs[run].System, 10_000));
        Console.WriteLine($"bioenergetic: {runs.Length:N0} runs");
        Timing.PrintHeading();
        fused.Print("the fused kernel", fused);
        Compiled(cases, runs, 10_000).Print("the model file", fused);
    }

    private static void Classic(Bench bench)
    {
        var runs = Draw("kind: persistence\nweb: { connectance: 0.15 }\nmodel: { name: classic }", bench.Scaled(600));
        Console.WriteLine($"classic: {runs.Length:N0} runs");
        Timing.PrintHeading();
        Compiled(new(Precisely(runs, run => run.Compile(), 10_000), ""), runs, 10_000).Print("the model file", null);
    }

    private static void BesideCvode(Bench bench, string name, string study, double duration, string attack)
    {
        var runs = Draw(study, bench.Scaled(600));
        var cases = new Cases(Precisely(runs, run => run.Compile(), duration), Path.Combine(bench.Scratch, name));
        File.WriteAllBytes(
            cases.CasesFile, MemoryMarshal.AsBytes<double>([.. runs.SelectMany(run => CaseOf(run, duration, attack))]));
        var cvode = Peer.CvodeOnAtnr.AtEqualAccuracy(bench, cases);
        var persistence = cases.ExtinctionTimes.Average(times => times.Count(double.IsNaN) / (double)times.Length);
        Console.WriteLine($"{name}: {runs.Length:N0} runs, in which {persistence:P0} of species persist");
        Timing.PrintHeading();
        cvode?.Print(Peer.Cvode.Name, cvode);
        Compiled(cases, runs, duration).Print("the model file", cvode);
    }

    private static Timing Compiled(Cases cases, Drawn[] runs, double duration) =>
        Ours.Alone(cases, run => runs[run].Compile().Run(new(duration), default).Outcome);

    private static Drawn[] Draw(string text, int webs)
    {
        var study = StudyKinds.Parse(text, "benchmark", ".", ["replicates=1", $"web.count={webs}"]);
        var source = ((PersistenceExperiment)study.Design.Points[0].Experiment).Source;
        return [.. Enumerable.Range(0, webs).Select(source.InRound).Select(web => new Drawn(web, web.Draw(0)))];
    }

    private static double[][] Precisely(Drawn[] runs, Func<Drawn, WebDynamics> dynamics, double duration) =>
    [
        .. runs.AsParallel().AsOrdered().Select(run =>
            dynamics(run).Run(new(duration) { Precision = SolverPrecision.High }, default).Outcome.ExtinctionTimes),
    ];

    // In the order that atnr.h reads.
    private static double[] CaseOf(Drawn run, double duration, string attack)
    {
        var web = run.System.Web;
        var bound = run.Community.Model!.Bind(run.System, 0);
        double[] Values(string name) =>
            bound.Model.Quantities.LastOrDefault(one => one.Name == name) is { } found
                ? [.. bound.ValuesOf(found)]
                : [];
        var turnover = bound.Model.Parameters.FirstOrDefault(one => one.Name == "turnover")?.Default ?? 0;
        return
        [
            web.SpeciesCount, web.LinkCount, Values("supply").Length,
            duration, run.System.Parameters.ExtinctionThreshold, turnover,
            .. bound.Start(run.System.InitialBiomasses.Span),
            .. Values("M"), .. Values("r"), .. Values("K").Concat(new double[web.SpeciesCount]).Take(web.SpeciesCount),
            .. Values("x"), .. Values("e"), .. Values("q"), .. Values("c"),
            .. web.Links.Select(link => (double)link.Predator),
            .. web.Links.Select(link => (double)link.Prey),
            .. Values("w").Zip(Values(attack), (effort, rate) => effort * rate),
            .. Values("h"),
            .. Values("supply"), .. Values("halfSaturation"), .. Values("content"),
        ];
    }

    private sealed record Drawn(Community Community, BioenergeticSystem System)
    {
        public WebDynamics Compile() => Community.Dynamics(System, 0);
    }
}
