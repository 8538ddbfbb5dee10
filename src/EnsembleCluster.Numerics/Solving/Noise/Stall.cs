using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>A moment at which one variable needs steps that are too short for the clock.</summary>
/// <param name="step">The last that was tried.</param>
internal sealed class Stall(Problem problem, INoisyModel model, NoisePoint now, NoiseScheme step, int variable)
{
    // A logarithm that moves by more than this in such a step takes no time to cross any depth.
    private const double Fast = 1e-6;

    // The rise of a logarithm that brings it back to where steps can follow it.
    private const double Rise = 2;

    /// <summary>
    /// Under demographic noise or a fixed quota an amount goes through its last powers of ten in an instant. Whether it
    /// reaches the threshold before it comes up again is then the gambler's ruin, and is settled by one draw.
    /// </summary>
    /// <param name="draw">Tells this draw from the course's others.</param>
    /// <returns>The logarithm at which it comes up, or null if it is lost.</returns>
    /// <exception cref="NumericalFailureException">Something else holds the steps up.</exception>
    public double? LevelAfterDive(double floor, int draw)
    {
        var level = now.State[variable];
        if (variable >= problem.Logarithms || !IsDiving(level, out var here)
            || !IsDiving(Math.Max(floor, -300), out var deep))
        {
            throw Failure();
        }

        var lift = Math.Max(here, deep);
        var depth = level - floor;
        var chanceToRise = Math.Abs(lift) < 1e-9 ? depth / (depth + Rise)
            : lift > 0 ? Portable.ExpM1(-lift * depth) / Portable.ExpM1(-lift * (depth + Rise))
            : Portable.Exp(lift * Rise) * Portable.ExpM1(lift * depth) / Portable.ExpM1(lift * (depth + Rise));
        var key = model.Layout.Whites.FirstOrDefault().Key;
        return Xoshiro.For((long)key, "dive", draw).NextUniform() < chanceToRise ? level + Rise : null;
    }

    /// <param name="lift">Twice the drift over the variance, which is all that the odds depend on.</param>
    private bool IsDiving(double level, out double lift)
    {
        double[] state = [.. now.State];
        state[variable] = level;
        var (drift, variance) = step.MotionOf(variable, now.Clock, state);
        lift = 2 * drift / variance;
        return (drift < -Fast || variance > Fast) && !double.IsNaN(lift);
    }

    private NumericalFailureException Failure()
    {
        var state = step.Stray(now) ?? now.State;
        var values = new double[state.Length];
        NoisePoint.ToValues(state, problem.Logarithms, values);
        var crossed = Enumerable.Range(problem.Logarithms, model.Layout.Variables - problem.Logarithms)
            .Where(one => now.State[one] >= 0 && state[one] < 0)
            .Select(model.NameOf)
            .FirstOrDefault();
        var cure = crossed is null ? ""
            : $" {crossed} has reached 0. List it under populations to have it lost there, or write max({crossed}, 0).";
        return new($"The solver's step shrank to nothing at t = {now.Clock:g3}: "
            + problem.Diagnose(new(now.Clock, values, [])) + cure);
    }
}
