using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Engine.Analysis;
using EnsembleCluster.Engine.Stopping;

namespace EnsembleCluster.Studies.Tests.Stopping;

/// <summary>
/// Measures how often the interval that a run stops with holds the truth. The rule is fed with draws from a population
/// whose mean is known, at targets that a plain normal interval would meet with 20 to 500 units.
/// </summary>
public class StoppedCoverageTests(ITestOutputHelper output)
{
    private const int Trials = 2_000;
    private const int PoolWebs = 1_500;
    private const string Matrices = "{ kind: random-matrices, species: 2, replicates: 100000 }";
    private const string Webs = "{ kind: persistence, web: { species: 15, count: 100000 }, duration: 1000 }";

    private static readonly int[] UnitsNeeded = [20, 80, 200, 500];

    private static readonly Dictionary<string, Population> Known = new()
    {
        ["normal"] = new(0, 1, random => random.NextNormal()),
        ["exponential"] = new(1, 1, random => -Math.Log(1 - random.NextUniform())),
        ["lognormal"] = new(Math.Exp(0.5), Math.Sqrt(Math.E * (Math.E - 1)), random => Math.Exp(random.NextNormal())),
        ["share of 0.02"] = YesOrNo(0.02),
        ["share of 0.5"] = YesOrNo(0.5),
        ["share of 0.98"] = YesOrNo(0.98),

        // The variance is that within the two sorts, 0.95 × 0.1² / 12 + 0.05 × 0.4² / 12, and that between them.
        ["one in 20 collapses"] = new(
            (0.95 * 0.95) + (0.05 * 0.4),
            Math.Sqrt(0.001458 + (0.95 * 0.05 * 0.55 * 0.55)),
            random => random.NextUniform() < 0.05 ? random.NextUniform(0.2, 0.6) : random.NextUniform(0.9, 1)),
    };

    private static readonly Lazy<ReplicateResult[][]> Pool = new(() =>
    {
        var study = InProcess.Open(Webs, "replicates=2", "sweep.grid.feeding.hillExponent=[1.2, 2]");
        var results = new ReplicateResult[4 * PoolWebs];
        Parallel.For(0, results.Length, replicate => results[replicate] = study.ComputeUnchecked(replicate, default));
        return [.. results.Chunk(4)];
    });

    public static TheoryData<string> Names => [.. Known.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_mean_of_a_known_distribution_is_covered(string name)
    {
        var (mean, deviation, draw) = Known[name];

        // A matrix stores one number. It is its leading eigenvalue, and the matrix is stable if it is negative.
        var isYesOrNo = name.StartsWith("share", StringComparison.Ordinal);
        var response = isYesOrNo ? "stableShare" : "leadingEigenvalue";
        Measure(
            name,
            within => InProcess.Open(Matrices, $"until={{ response: {response}, within: {within:R} }}"),
            mean,
            deviation,
            random => new[] { new ReplicateResult([isYesOrNo ? 0.5 - draw(random) : draw(random)]) });
    }

    [Theory]
    [InlineData("persistence", false)]
    [InlineData("totalBiomass", false)]
    [InlineData("persistence", true)]
    [InlineData("producerBiomass", true)]
    [InlineData("meanTrophicLevel", true)]
    public void The_mean_of_a_pool_of_webs_with_several_runs_on_each_is_covered(string name, bool isContrast)
    {
        string[] sets = isContrast
            ? ["replicates=2", "sweep.grid.feeding.hillExponent=[1.2, 2]", "until.contrast=true"]
            : ["replicates=2"];
        Study Open(double within) =>
            InProcess.Open(Webs, [.. sets, $"until.response={name}", $"until.within={within}"]);
        var response = Open(1).Design.Responses.Single(one => one.Name == name);
        double MeanOf(ReplicateResult[] runs) => runs.Average(run => response.Of(default, run.Values));
        var values = Array.ConvertAll(
            Pool.Value, web => isContrast ? MeanOf(web[2..]) - MeanOf(web[..2]) : MeanOf(web[..2]));
        var truth = values.Average();

        Measure(
            isContrast ? $"contrast of {name}" : name,
            Open,
            truth,
            Math.Sqrt(values.Average(value => (value - truth) * (value - truth))),
            random => Pool.Value[random.NextIndex(PoolWebs)].AsSpan(0, isContrast ? 4 : 2));
    }

    private static Population YesOrNo(double share) =>
        new(share, Math.Sqrt(share * (1 - share)), random => random.NextUniform() < share ? 1 : 0);

    /// <returns>The interval at the stop, the size there, and the cap that the first look would have advised.</returns>
    private static (Interval Interval, int Size, long? Advised) Stop(Study study, Unit draw, RandomSource random)
    {
        var (plan, outputs) = (study.UntilPlan!, new Dictionary<string, bool>());
        var (tally, advised) = (new UntilTally(plan), (long?)null);
        for (var replicate = 0L; !tally.Met;)
        {
            foreach (var result in draw(random))
            {
                var (point, position) = study.Numbering.Find(replicate);
                tally.Add(plan, new Row(replicate++, study.Design.Points[point], position, result, []));
            }

            if (replicate == study.Looks.ReplicatesAt(tally.Looks.Count))
            {
                tally.TakeLook(plan, outputs);
                advised = tally.Looks.Count == 1 ? new UntilResults(plan, tally).AdvisedCap : advised;
            }
        }

        return (tally.Estimates[0], tally.Looks[^1].Size, advised);
    }

    private void Measure(string name, Func<double, Study> open, double truth, double deviation, Unit draw)
    {
        var measured = UnitsNeeded.AsParallel().AsOrdered().Select(units =>
        {
            var study = open(1.96 * deviation / Math.Sqrt(units));
            var random = RandomSource.For(units, name);
            var stops = Enumerable.Range(0, Trials).Select(_ => Stop(study, draw, random)).ToList();
            return (
                Units: units,
                Held: stops.Count(stop => stop.Interval.Low <= truth && truth <= stop.Interval.High) / (double)Trials,
                Size: stops.Average(stop => stop.Size),
                Advised: stops.Count(stop => stop.Advised is not null),
                Sufficed: stops.Count(stop => stop.Size <= stop.Advised));
        }).ToList();

        measured.ForEach(one => output.WriteLine($"{name}: {one}"));
        Assert.All(measured, one => Assert.InRange(one.Held, 0.93, 1));
    }

    private delegate ReadOnlySpan<ReplicateResult> Unit(RandomSource random);

    private sealed record Population(double Mean, double Deviation, Func<RandomSource, double> Draw);
}
