using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>A moment at which the steps have become too short for the clock.</summary>
/// <param name="step">The last that was tried.</param>
internal sealed class Stall(Problem problem, INoisyModel model, NoisePoint now, NoiseScheme step)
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
    /// <returns>The amount, and the logarithm at which it comes up or null if it is lost.</returns>
    /// <exception cref="NumericalFailureException">Something else holds the steps up.</exception>
    public (int Diver, double? Surfacing) SettleDive(double floor, int draw)
    {
        var living = Enumerable.Range(0, problem.Logarithms).Where(one => now.State[one] != Logarithm.Gone);
        foreach (var diver in living.OrderByDescending(one => step.VarianceOf(one) + Math.Abs(step.DriftOf(one))))
        {
            var level = now.State[diver];
            if (LiftOf(diver, level) is { } here && LiftOf(diver, Math.Max(floor, -300)) is { } deep)
            {
                var luck = Xoshiro.For((long)model.Layout.Whites.FirstOrDefault().Key, "dive", draw).NextUniform();
                return (diver, luck < ChanceToRise(Math.Max(here, deep), level - floor) ? level + Rise : null);
            }
        }

        return living.Where(IsFlooded).Take(1).ToList() is [var rare]
            ? (rare, now.State[rare] + Rise)
            : throw Failure();
    }

    private static double ChanceToRise(double lift, double depth) =>
        Math.Abs(lift) < 1e-9 ? depth / (depth + Rise)
        : Portable.Exp(Math.Min(lift, 0) * Rise)
            * Portable.ExpM1(-Math.Abs(lift) * depth) / Portable.ExpM1(-Math.Abs(lift) * (depth + Rise));

    /// <summary>
    /// Whether an inflow, such as immigration, takes a very rare amount up through powers of ten in an instant. Its
    /// logarithm then rises ever more slowly, where that of one that blows up rises ever faster.
    /// </summary>
    private bool IsFlooded(int logarithm)
    {
        var drift = MotionAt(logarithm, now.State[logarithm]).Drift;
        var later = MotionAt(logarithm, now.State[logarithm] + Rise).Drift;
        return drift > Fast && later > 0 && later < drift / 2;
    }

    /// <summary>Twice the drift over the variance, which fixes the odds. Null if it is slow at that level.</summary>
    private double? LiftOf(int logarithm, double level)
    {
        var (drift, variance) = MotionAt(logarithm, level);
        var lift = 2 * drift / variance;
        return (drift < -Fast || variance > Fast) && !double.IsNaN(lift) ? lift : null;
    }

    private (double Drift, double Variance) MotionAt(int logarithm, double level)
    {
        double[] state = [.. now.State];
        state[logarithm] = level;
        return step.MotionOf(logarithm, NoiseScheme.After(now.Clock), state);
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
