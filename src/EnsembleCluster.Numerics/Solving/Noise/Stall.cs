using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>A moment at which the steps have become too short for the clock.</summary>
/// <param name="step">The last that was tried.</param>
internal sealed class Stall(Problem problem, INoisyModel model, NoisePoint now, NoiseScheme step)
{
    /// <inheritdoc cref="Dive.Settle"/>
    /// <exception cref="NumericalFailureException">Something else holds the steps up.</exception>
    public (int Diver, double? Surfacing) SettleDive(double floor, int draw) =>
        new Dive([.. now.State[..problem.Logarithms]], MotionAt)
            .Settle(floor, model.Layout.Whites.FirstOrDefault().Key, draw) ?? throw Failure();

    private (double Drift, double Variance) MotionAt(int logarithm, double level)
    {
        double[] state = [.. now.State];
        state[logarithm] = level;
        return step.MotionOf(logarithm, NoiseScheme.After(now.Clock), state);
    }

    private NumericalFailureException Failure()
    {
        var state = step.Stray(now) ?? [.. now.State];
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
