using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Tests.Dynamics;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Tests.Compiling;

public sealed class CompiledRunTests
{
    private static readonly BioenergeticSystem Alone = Systems.Plain([0.5]);

    [Fact]
    public void The_file_of_the_paper_gives_the_fates_of_the_fused_kernel()
    {
        var alike = Systems.InParallel(200, run =>
        {
            var system = Systems.OfThePaper("diet-mean", run);
            var fused = BioenergeticSolver.Solve(system, 10_000);
            var compiled = Files.On(Files.OfThePaper, system).Run(new(10_000), CancellationToken.None).Outcome;
            return Enumerable.Range(0, 50).All(species => fused.Survived(species) == compiled.Survived(species));
        });

        Assert.InRange(alike.Count(same => same), 198, 200);
    }

    [Theory]
    [InlineData(1e-6, "1 - N", true)]
    [InlineData(1e-30, "1 - N", false)]
    [InlineData(1e-6, "-N", false)]
    [InlineData(1e-6, "1 - sqrt(N)", false)]
    [InlineData(1e-6, "1 - 1e25 * N", false)]
    public void Single_precision_needs_every_term_in_its_range(double threshold, string rate, bool fits)
    {
        var system = Alone with { Parameters = new() { ExtinctionThreshold = threshold } };
        var dynamics = Files.On(Files.Check($"initial N: 2\nrates N: {rate}\nrates B[i]: B[i] * (N - B[i])"), system);

        Assert.Equal(fits, dynamics.ProblemFor(dynamics.Start, 100).FitsSinglePrecision(dynamics.Start.Values));
    }

    [Fact]
    public void A_state_that_is_the_small_difference_of_large_terms_keeps_its_digits()
    {
        var system = Alone with { Parameters = new() { ExtinctionThreshold = 1e-6 } };
        const string Model = "initial N: 1\nrates N: (1000 + 1e-7) - (1000 + N) * (1 + 0 * N)\nrates B[i]: 0";

        var run = Run(Model, system, new(1_000));

        Assert.Equal(1, run.End.Others[0] / 1e-7, 0.02);
    }

    [Fact]
    public void A_stiff_state_follows_a_season_on_a_clock_that_runs_on()
    {
        const string Model = "initial N: 0\nrates N: 1e6 * (2 + sin(t) - N)\nrates B[i]: 0\noutputs square: (N - 2)^2";
        var first = Run(Model, Alone, new(3) { Precision = SolverPrecision.High });

        var second = Run(Model, Alone, new(20 * Math.PI) { From = first.End, Precision = SolverPrecision.High });

        Assert.Equal(2 + Math.Sin(3) - (1e-6 * Math.Cos(3)), second.End.Others[0], 1e-8);
        Assert.Equal(0.5, second.Outputs[0], 1e-6);
    }

    [Fact]
    public void A_state_that_scales_itself_comes_back_from_far_down()
    {
        var run = Run("initial N: 1\nrates N: if(t < 50, -N, N)\nrates B[i]: 0", Alone, new(100));

        Assert.Equal(1, run.End.Others[0], 0.05);
    }

    [Fact]
    public void A_nutrient_is_not_carried_over_the_pole_of_its_uptake()
    {
        var run = Run("initial N: 1000\nrates N: 1 - 2 * N / (0.001 + N)\nrates B[i]: 0", Alone, new(10_000));

        Assert.Equal(0.001, run.End.Others[0], 1e-5);
    }

    [Fact]
    public void A_state_may_still_pass_through_zero()
    {
        var run = Run("initial X: 1\ninitial Y: 0\nrates X: Y\nrates Y: -X\nrates B[i]: 0", Alone, new(20));

        Assert.Equal(Math.Cos(20), run.End.Others[0], 0.02);
    }

    [Fact]
    public void A_rare_species_that_others_feel_stops_acting_when_it_is_lost()
    {
        // The prey decays from 1 to the threshold, and its predator grows for as long as there is any.
        const string Model =
            "rates B[i in producers]: -B[i]\nrates B[i in consumers]: B[i] * sum(j in prey(i), B[j] > 0) / 10";

        var run = Run(Model, Systems.Pair(1, 1), new(1_000) { Precision = SolverPrecision.High });

        Assert.Equal(Math.Log(1e30), run.Outcome.ExtinctionTimes[0], 1e-6);
        Assert.Equal(1e3, run.End.Biomasses[1], 1e-3);
    }

    [Fact]
    public void A_saturating_loss_keeps_its_digits_for_a_rare_species()
    {
        var run = Run("rates B[i]: -(1 - exp(-B[i]))", Systems.Plain([1e-12]), new(100));

        Assert.Equal(Math.Log(1e18), run.Outcome.ExtinctionTimes[0], 1e-6);
    }

    [Fact]
    public void A_drain_and_an_arrival_act_under_a_model_file()
    {
        var plan = new RunPlan(200)
        {
            Interventions = [new(5, 0, InterventionKind.Set, 0.01), new(9, 0, InterventionKind.Drain, 0.3)],
        };

        var run = Run("rates B[i]: B[i] * (1 - B[i])", Systems.Plain([0]), plan);

        Assert.Equal(0.7, run.End.Biomasses[0], 1e-3);
    }

    [Theory]
    [InlineData("rates B[i]: B[i]", "B[s0] grows without bound")]
    [InlineData("rates B[i]: B[i]^2", "B[s0]")]
    [InlineData("rates B[i]: B[i] * log(0.4 - B[i])", "log(0.4 - B[i])")]
    public void A_run_that_blows_up_fails_with_its_cause(string model, string cause) => Assert.Contains(
        cause,
        Assert.Throws<NumericalFailureException>(() => Run(model, Alone, new(1_000))).Message,
        StringComparison.Ordinal);

    private static WebRun Run(string model, BioenergeticSystem system, RunPlan plan) =>
        Files.On(Files.Check(model), system).Run(plan, TestContext.Current.CancellationToken);
}
