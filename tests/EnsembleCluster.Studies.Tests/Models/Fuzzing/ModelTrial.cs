using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Numerics.Solving.Lanes;
using EnsembleCluster.Studies.Models;
using Doubles = EnsembleCluster.Numerics.Solving.Lanes.PortableLanes<double>;

namespace EnsembleCluster.Studies.Tests.Models.Fuzzing;

/// <summary>Takes a model file as far as a user's study would, and holds each stage to its promise.</summary>
internal sealed class ModelTrial : IDisposable
{
    private static readonly FoodWeb Web =
        new(["alga", "weed", "water flea", "cod"], [new(2, 0), new(2, 1), new(3, 2), new(3, 3)]);

    private readonly TempFolder folder = new();
    private readonly string onWeb, alone;

    public ModelTrial()
    {
        folder.Write("weather.csv", "day,T\n0,1\n0.4,2.5\n0.45,NA\n0.9,-1\n2,0.5\n");
        folder.Write("web.csv", "predator,prey\nwater flea,alga\nwater flea,weed\ncod,water flea\ncod,cod\n");
        const string Shared = "model: { file: mine.yaml }\nreplicates: 1\nduration: 1\n";
        const string OwnWeb = "web: { file: web.csv }\nmasses: { model: fixed-ratio, ratio: 1.5 }\n";
        onWeb = folder.Write("on-web.yaml", $"kind: persistence\n{OwnWeb}{Shared}");
        alone = folder.Write("alone.yaml", $"kind: dynamics\n{Shared}");
    }

    /// <summary>Gives the refusal, or else the cause of the run's failure. Both are null if all went well.</summary>
    public (string? Refusal, string? Failure) Run(string text, bool hasWeb, CancellationToken cancellation)
    {
        folder.Write("mine.yaml", text);
        Study study;
        try
        {
            study = StudyKinds.Open(hasWeb ? onWeb : alone, []);
        }
        catch (BadInputException refusal)
        {
            return (refusal.Message, null);
        }

        var result = study.ComputeUnchecked(0, cancellation);
        if (result.Failure is null)
        {
            RequireAgreement((StudyModel)study.Design.Kept.Values.Single(), hasWeb);
        }

        return (null, result.Failure?.ToString());
    }

    public void Dispose() => folder.Dispose();

    private static unsafe void RequireAgreement(StudyModel model, bool hasWeb)
    {
        const double Clock = 0.7;
        double[] masses = hasWeb ? [1, 1.5, 2, 3] : [];
        var inputs = hasWeb ? new(Web, masses, (double[])[0.5, 1, 1.5, 2]) : ModelInputs.WithoutWeb;
        var system = new ModelSystem(model.Bind(inputs), masses, 1e-30);
        var random = new Random(1);
        double[] values = [.. system.Start.Select(_ => 0.2 + random.NextDouble())];
        var expected = new double[values.Length];
        var plain = model.Bind(inputs);
        plain.MoveTo(Clock, values);
        plain.Rates(expected);

        using var arena = new Arena();
        var problem = system.ProblemFor(1);
        var compiled = problem.Lay<Doubles>(new(Clock, values, []), 1e-200, arena);
        var slope = arena.Take<Doubles>(compiled.Height);
        compiled.Rates(Clock, compiled.State, slope);
        for (var slot = 0; slot < compiled.Slots; slot++)
        {
            var variable = compiled.Variables[slot];
            var actual = Doubles.Read(slope, slot) * (variable < problem.Logarithms ? values[variable] : 1);
            Assert.True(
                !double.IsFinite(expected[variable])
                || Math.Abs(actual - expected[variable]) <= 1e-9 * (1 + Math.Abs(expected[variable])),
                $"The rate of {system.NameOf(variable)} is {actual}, and the plain evaluator's {expected[variable]}.");
        }
    }
}
