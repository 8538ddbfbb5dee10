using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Output;
using EnsembleCluster.Studies.Statistics;

namespace EnsembleCluster.Studies.Kinds.Stability;

/// <summary>
/// A replicate is one random matrix. Every model gets its first draw of every test before any gets a second, so blocks
/// cost the same and an unfinished run already has every regression.
/// </summary>
internal sealed class StabilityExperiment : Experiment<DrawTally[][], StabilitySummary>
{
    private readonly StabilitySettings settings;
    private readonly IReadOnlyList<Ecosystem> models;
    private readonly MatrixTest[] tests;
    private readonly StabilityAnalysis analysis;

    public StabilityExperiment(StabilitySettings settings, ModelSet set)
    {
        this.settings = settings;
        models = set.Models;
        tests = MatrixTest.Of(settings);
        analysis = new(settings, set, tests);
    }

    public override long ReplicatesPerRound => (long)models.Count * tests.Length * settings.Replicates;

    public override int UnitsPerStep => models.Count * tests.Length;

    public override double[] Compute(Position position, CancellationToken cancellation)
    {
        var (model, test, draw) = Locate(position);
        return tests[test].Values(models[model], Random(model, test, draw));
    }

    public override object Replay(Position position, CancellationToken cancellation)
    {
        var (model, test, draw) = Locate(position);
        var matrix = tests[test].Draw(models[model], Random(model, test, draw));
        var spectrum = matrix.Spectrum();
        return new
        {
            Model = models[model].Id,
            Test = tests[test].Name,
            Draw = draw,
            LeadingEigenvalue = spectrum[0].Real,
            Eigenvalues = Array.ConvertAll(spectrum, value => new[] { value.Real, value.Imaginary }),
            Matrix = matrix.Entries.ToArray().Chunk(matrix.Species).ToArray(),
        };
    }

    public override Position? PositionOf(Experiment other, Position theirs)
    {
        var from = (StabilityExperiment)other;
        var (model, theirTest, draw) = from.Locate(theirs);
        var test = Array.FindIndex(tests, one => one.Name == from.tests[theirTest].Name);
        return test >= 0 && draw < settings.Replicates
            ? new(0, (((draw * models.Count) + model) * tests.Length) + test)
            : null;
    }

    protected override DeclaredResults Declare()
    {
        var leading = new Response("leadingEigenvalue", "Leading eigenvalue, all tests", (_, values) => values[0])
        {
            Range = ValueRange.Skewed,
        };
        Response Under(MatrixTest test, int index) => leading.OnlyAt(at => at.Index % tests.Length == index) with
        {
            Name = test.Name,
            Label = $"Leading eigenvalue, {test.Name}{(test.IsRandomisation ? "" : " resampled")}",
        };
        Field[] fields =
        [
            Field.Text("model", at => models[Locate(at).Model].Id),
            Field.Text("test", at => tests[Locate(at).Test].Name),
            Field.Count("draw", at => Locate(at).Draw),
            .. Field.Stored(0, Column.Number("leadingEigenvalue"), Column.Number("sigma"), Column.Number("rho")),
        ];
        return new(fields, [leading, .. tests.Select(Under)]);
    }

    protected override DrawTally[][] StartTally() =>
        [.. models.Select(_ => Array.ConvertAll(tests, _ => new DrawTally()))];

    protected override void Fold(DrawTally[][] tally, Position position, double[] values)
    {
        var (model, test, _) = Locate(position);
        var binned = models.Count < StabilitySummary.EnoughModels;
        tally[model][test].Add(values, models[model], tests[test], binned);
    }

    protected override StabilitySummary Summarise(DrawTally[][] tally, Means means) => analysis.Summarise(tally);

    protected override Headline Headline(StabilitySummary summary)
    {
        if (models.Count >= StabilitySummary.EnoughModels)
        {
            return new(
                "Slope of the leading eigenvalue on complexity, σ√(SC)",
                [.. summary.Regressions.Select(fit => fit.Value.SlopeInterval().Labelled(fit.Key))],
                $"{models.Count} models; lower eigenvalues are more stable");
        }

        var randomised = summary.Models.SelectMany(model => model.Randomisations)
            .GroupBy(test => test.Key, test => test.Value);
        return new(
            models.Count == 1 ? "Leading eigenvalue" : $"Leading eigenvalue, mean of {models.Count} models",
            [
                new(StabilitySummary.Empirical, summary.Models.Average(model => model.LeadingEigenvalue)),
                .. randomised.Select(test => Interval
                    .MeanOf([.. test.Select(draws => new Interval(draws.Mean, draws.Low, draws.High))])
                    .Labelled(test.Key)),
            ],
            "lower is more stable");
    }

    private (int Model, int Test, long Draw) Locate(Position position)
    {
        var (draw, within) = Math.DivRem(position.Index, models.Count * tests.Length);
        return ((int)within / tests.Length, (int)within % tests.Length, draw);
    }

    private RandomSource Random(int model, int test, long draw) =>
        models[model].Random(settings.Seed, tests[test].Name, draw);
}
