using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Numerics.Ode;

namespace EnsembleCluster.Ecology.Tests.Numerics;

public class OdeSolverTests
{
    [Theory]
    [InlineData(false, 5)]
    [InlineData(true, 4)]
    public void Halving_the_step_shows_the_order_of_each_method(bool stiff, int order)
    {
        double Error(int steps)
        {
            // The solution is (1 / (1 + t), ln(1 + t)).
            var system = new Equations(y => [-y[0] * Math.Exp(-y[1]), y[0]]);
            Stepper stepper = stiff ? new Rodas(system, 2) : new DormandPrince(system, 2);
            double[] state = [1, 0];
            for (var step = 0; step < steps; step++)
            {
                stepper.Try(state, 1.0 / steps);
                stepper.Next.CopyTo(state, 0);
                stepper.Accept();
            }

            return Math.Abs(state[0] - 0.5) + Math.Abs(state[1] - Math.Log(2));
        }

        Assert.InRange(Math.Log2(Error(16) / Error(32)), order - 0.3, order + 1);
    }

    [Fact]
    public void A_stiff_system_is_followed_in_few_steps()
    {
        // Prothero and Robinson's problem: the first variable is drawn to sin t at a rate of a billion.
        var system = new Equations(y => [(-1e9 * (y[0] - Math.Sin(y[1]))) + Math.Cos(y[1]), 1]);
        var (solver, steps) = (new OdeSolver(system, [1, 0], 1e-8, default), 0);

        solver.Advance(10, _ => steps++);

        Assert.Equal(Math.Sin(10), solver.State[0], 1e-7);
        Assert.InRange(steps, 1, 5_000);
    }

    [Fact]
    public void A_solution_that_ends_in_finite_time_is_a_failure() => Assert.Contains(
        "blows up",
        Assert.Throws<NumericalFailureException>(() => Final(y => [y[0] * y[0]], [1], 2, 1e-8)).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_chaotic_run_has_an_answer_only_while_it_is_short()
    {
        static double Lorenz(double end) => OdeSolver.Converged(
            tolerance => Final(
                y => [10 * (y[1] - y[0]), (y[0] * (28 - y[2])) - y[1], (y[0] * y[1]) - (8 * y[2] / 3)],
                [1, 1, 1],
                end,
                tolerance),
            (one, other) => Math.Abs(one - other),
            1e-4);

        // From SciPy's DOP853.
        Assert.Equal(-9.378570, Lorenz(1), 1e-6);
        Assert.Throws<NumericalFailureException>(() => Lorenz(80));
    }

    private static double Final(Func<double[], double[]> slope, double[] start, double end, double tolerance)
    {
        var solver = new OdeSolver(new Equations(slope), start, tolerance, default);
        solver.Advance(end, _ => { });
        return solver.State[0];
    }

    private sealed class Equations(Func<double[], double[]> of) : OdeSystem
    {
        public override void Slope(ReadOnlySpan<double> state, Span<double> slope) => of([.. state]).CopyTo(slope);
    }
}
