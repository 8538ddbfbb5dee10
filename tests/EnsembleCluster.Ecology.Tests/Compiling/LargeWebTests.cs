using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Tests.Dynamics;
using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Tests.Compiling;

/// <summary>The short cuts that a model file takes on a large web, and the cases that must not take them.</summary>
public sealed class LargeWebTests
{
    // Each odd species eats the one before it.
    private static readonly BioenergeticSystem Pairs = Systems.Plain(
        [.. Enumerable.Range(0, 50).Select(species => species % 2 == 0 ? 0.2 + (0.01 * species) : 1.5)],
        [.. Enumerable.Range(0, 25).Select(pair => new Link((2 * pair) + 1, 2 * pair))]);

    [Theory]
    [InlineData("0")]
    [InlineData("1e-9")]
    public void Neutral_cycles_keep_their_size(string handling)
    {
        var model = Files.Check($"""
            define F[i,j]: B[j] / (1 + {handling} * B[j])
            rates B[i in producers]: B[i] - sum(k in predators(i), B[k] * F[k,i])
            rates B[i in consumers]: B[i] * (sum(j in prey(i), F[i,j]) - 1)
            """);
        static double[] Conserved(double[] biomasses) =>
            [.. biomasses.Chunk(2).Select(pair => pair.Sum(biomass => biomass - Math.Log(biomass) - 1))];

        var run = Files.On(model, Pairs).Run(new(2_000), CancellationToken.None);

        Assert.Equal(
            Conserved(Pairs.InitialBiomasses.ToArray()),
            Conserved(run.End.Biomasses),
            (expected, actual) => Math.Abs((actual / expected) - 1) < 0.005);
    }

    [Fact]
    public void Cycles_of_sated_predators_keep_the_quick_pass_and_their_means()
    {
        var model = Files.Check("""
            define F[i,j]: B[j] / (0.3 + B[j])
            rates B[i in producers]: B[i] * (1 - B[i]) - sum(k in predators(i), B[k] * F[k,i])
            rates B[i in consumers]: B[i] * (sum(j in prey(i), F[i,j]) - 0.4)
            """);
        var dynamics = Files.On(model, Pairs);

        var quick = dynamics.Run(new(5_000), CancellationToken.None);
        var strict = dynamics.Run(new(5_000) { Precision = SolverPrecision.Strict }, CancellationToken.None);

        Assert.True(quick.Pass.Course.IsHasty);
        Assert.Equal(
            strict.Outcome.MeanBiomasses,
            quick.Outcome.MeanBiomasses,
            (expected, actual) => Math.Abs((actual / expected) - 1) < 0.05);
    }

    [Theory]
    [InlineData("sum(j in prey(i), M[i] * M[j] * B[j]) / M[i]^2", true)]
    [InlineData("sum(j in prey(i), M[i] * M[j] * B[j])", false)]
    [InlineData("sum(j in prey(i), M[i] * M[j] * B[j] / (1 + M[i] * M[j] * B[j]))", false)]
    public void Huge_constants_allow_single_precision_only_if_they_cancel(string growth, bool fits)
    {
        var system = Pairs with { LogMasses = Enumerable.Repeat(Math.Log(1e9), 50).ToArray() };
        var dynamics = Files.On(Files.Check($"rates B[i]: B[i] * ({growth} - B[i])"), system);

        Assert.Equal(fits, dynamics.ProblemFor(dynamics.Start, 1_000).FitsSinglePrecision(dynamics.Start.Values));
    }

    [Theory]
    [InlineData(3e-3, true)]
    [InlineData(1e-5, true)]
    [InlineData(1e-5, false)]
    public void A_run_that_a_pole_traps_fails_soon_and_names_the_divisor(double tolerance, bool isSingle)
    {
        // From 0.1, B reaches 1 at t = ln 10 − 0.9, where its rate is infinite and changes sign.
        var model = Files.Check("define room[i]: 1 - B[i]\nrates B[i]: B[i] / room[i]");
        var dynamics = Files.On(model, Systems.Plain([0.1, .. Enumerable.Repeat(1e-9, 19)]));
        var course = new Course(dynamics.ProblemFor(dynamics.Start, 10), dynamics.Start.Values, 10, tolerance)
        {
            SinglePrecision = isSingle,
            IsFutile = progress => progress.Steps > 1_000,
        };

        var failure = Assert.Throws<NumericalFailureException>(() => Integrator.Run(course, CancellationToken.None));

        Assert.Matches(@"t = 1\.4\d?: the divisor room\[i\] in ", failure.Message);
    }

    [Fact]
    public void A_late_and_fast_oscillation_is_not_taken_for_a_pole()
    {
        var model = Files.Check("""
            initial x: 1
            initial y: 0
            define speed: 1e5 * (t > 1000) * (t < 1000.01) / (2 + x^2 + y^2)
            rates x: speed * y
            rates y: -speed * x
            rates B[i]: 0
            """);

        var run = Files.On(model, Systems.Plain([1])).Run(new(2_000), CancellationToken.None);

        Assert.Equal(Math.Cos(1_000.0 / 3), run.End.Others[0], 1e-4);
    }
}
