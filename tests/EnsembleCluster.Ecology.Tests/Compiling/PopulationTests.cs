using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Tests.Compiling;

public class PopulationTests
{
    [Fact]
    public void Lotka_and_Volterras_cycle_keeps_its_invariant_with_no_web()
    {
        var end = Run(100, """
            populations H:
            populations L:
            initial H: 30
            initial L: 4
            rates H: 0.55 * H - 0.028 * H * L
            rates L: 0.024 * H * L - 0.8 * L
            """).Values;

        static double Invariant(double h, double l) =>
            (0.024 * h) - (0.8 * Math.Log(h)) + (0.028 * l) - (0.55 * Math.Log(l));
        Assert.Equal(Invariant(30, 4), Invariant(end[0], end[1]), 1e-7);
        Assert.NotEqual(30, end[0], 1.0);
    }

    [Fact]
    public void Populations_are_followed_to_any_depth_and_lost_at_the_threshold_and_other_states_are_not()
    {
        var end = Run(50, """
            sets kinds: 3
            populations N:
            populations B:
            initial x: 1
            initial M: 7
            initial N[k in kinds]: 1
            initial B: 1
            rates x: -M
            rates N[k]: -k * N[k] * (N[k]^0.5 * B^0.5 < 2)
            rates B: -0.1 * B^2
            """);

        Assert.Equal(-50, Math.Log(end.Values[0]), 1e-7);
        Assert.Equal([0, 0], end.Values[1..3]);
        Assert.Equal(Math.Log(1e30) / 2, end.LossTimes[1], 1e-6);
        Assert.Equal(Math.Log(1e30) / 3, end.LossTimes[2], 1e-6);
        Assert.Equal(1 / (1 + (0.1 * 50)), end.Values[3], 1e-8);
        Assert.Equal(1 - (7 * 50), end.Values[4], 1e-8);
        Assert.Equal(7, end.Values[5]);
    }

    [Fact]
    public void A_model_needs_no_population() => Assert.Equal(
        Math.Cos(20),
        Run(20, """
            initial x: 1
            initial v: 0
            rates x: v
            rates v: -x
            """).Values[0],
        1e-7);

    private static CourseEnd Run(double duration, string lines)
    {
        var system = new ModelSystem(new(Files.CheckWithoutWeb(lines), ModelInputs.WithoutWeb), [], 1e-30);
        var course = new Course(system.ProblemFor(duration), system.Start, duration, 1e-9) { LandsOnLosses = true };
        return Integrator.Run(course, TestContext.Current.CancellationToken);
    }
}
