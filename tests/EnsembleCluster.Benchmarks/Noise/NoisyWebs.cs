using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Equations.Copies;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Kinds.Persistence;

namespace EnsembleCluster.Benchmarks.Noise;

/// <summary>Runs of <c>kind: persistence</c> on niche webs of 50 species, which take the webs in turn.</summary>
internal abstract class NoisyWebs : NoisyCase
{
    protected const int Species = 50;

    protected NoisyWebs(Bench bench, int runs, int webs)
        : base(bench, runs)
    {
        var study = Open("persistence", "noisy-web.yaml", "replicates=1", $"web.count={webs}", "web.connectance=0.15");
        var source = ((PersistenceExperiment)study.Design.Points[0].Experiment).Source;
        Webs = [.. Enumerable.Range(0, Math.Min(webs, Runs)).Select(source.InRound)];
        Systems = [.. Enumerable.Range(0, Runs).Select(run => Webs[run % webs].Draw(run / webs))];
        WriteCases([.. Systems.SelectMany(CaseOf)]);
    }

    public override string Macro => "-DWEB";

    public override (string, Func<double[], double>)[] Statistics =>
    [
        ("ln total B", run => Math.Log(run[..Species].Sum())),
        ("B over 1e-6", run => run[Species..].Count(biomass => biomass > 1e-6)),
        ("last log10 B", run => run[Species..].Average(biomass => Math.Log10(Math.Max(biomass, 1e-30)))),
    ];

    protected Community[] Webs { get; }

    protected BioenergeticSystem[] Systems { get; }

    private static double[] CaseOf(BioenergeticSystem system) =>
    [
        .. system.InitialBiomasses.Span,
        .. system.LogMasses.ToArray().Select(logMass => 0.2227 * Math.Exp(-logMass / 4)),
        system.Web.LinkCount,
        .. system.Web.Links.Zip(system.Strengths.ToArray())
            .SelectMany(link => (double[])[link.First.Predator, link.First.Prey, link.Second]),
    ];
}

/// <summary>Many runs of each of a few webs, a copy to a lane, as those of a user's own web are solved.</summary>
internal sealed class NoisyOwnWebs : NoisyWebs
{
    private readonly WebLanes[] lanes;

    public NoisyOwnWebs(Bench bench)
        : base(bench, runs: 2_048, webs: 4) => lanes = Array.ConvertAll(
            Webs, web => WebLanes.For(web.Surveyed.Web, web.Model!.Equations.Checked, web.Model.Equations.Bind)!);

    public override string Title => $"Many runs of one web of {Species} species, for {Webs.Length} webs";

    // Each web then has as many runs as a worker gives it at once.
    public override int TimedOfOurs => Runs;

    protected override double[][] Solve(int count, IObserver[] observers)
    {
        var outcomes = new double[count][];
        foreach (var group in Enumerable.Range(0, count).GroupBy(run => run % Webs.Length))
        {
            int[] runs = [.. group];
            Copy CopyOf(int run) => lanes[group.Key].CopyOf(
                Webs[group.Key].Model!.InputsOf(Systems[run], run / Webs.Length), Systems[run], Duration)!;
            var copies = Array.ConvertAll(runs, run => CopyOf(run) with { Observers = observers });
            foreach (var (place, end) in lanes[group.Key].Solver.Solve(copies, default))
            {
                outcomes[runs[place]] = [.. end.Means[..Species], .. end.Values[..Species]];
            }
        }

        return outcomes.Contains(null) ? throw new InvalidOperationException("A run was turned away.") : outcomes;
    }
}

/// <summary>One run of each web, a species to a lane, as those of generated webs are solved.</summary>
internal sealed class NoisyGeneratedWebs(Bench bench) : NoisyWebs(bench, runs: 400, webs: bench.Scaled(400))
{
    public override string Title => $"One run of each of many webs of {Species} species";

    protected override double[][] Solve(int count, IObserver[] observers) =>
        [.. Webs[..count].Zip(Systems, (web, system) =>
        {
            var run = web.Dynamics(system, 0).Run(new(Duration), default);
            foreach (var observer in observers)
            {
                (run.Pass with { Onlooker = observer }).Run(default);
            }

            return (double[])[.. run.Outcome.MeanBiomasses, .. run.Outcome.FinalBiomasses];
        })];
}
