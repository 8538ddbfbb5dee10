using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Stability;
using EnsembleCluster.Studies.Settling;

namespace EnsembleCluster.Studies.Kinds.Perturbation;

/// <summary>The linear stability of a settled run that neither cycles nor drifts.</summary>
internal sealed record RestingState(double Resilience, double Reactivity)
{
    /// <summary>A tenth of the 1% that counts as a return.</summary>
    private const double Stillness = 1e-3;

    // Below this, a state that is no biomass is as good as zero.
    private const double Negligible = 1e-9;
    private const int LaterSamples = 200;

    /// <summary>Null unless the run is at rest.</summary>
    /// <param name="control">The run going on untouched, with samples.</param>
    public static RestingState? Of(SettledRun settled, WebRun control, CancellationToken cancellation)
    {
        if (settled.Dynamics.IsRandomInTime || !settled.Living.Any() || !StaysPut(settled, control))
        {
            return null;
        }

        // A short control would miss a slow cycle, so the run is watched for as long as it took to settle.
        var unwatched = settled.Settling.Duration - (control.End.Clock - settled.State.Clock);
        if (unwatched > 0)
        {
            var plan = new RunPlan(unwatched)
            {
                From = control.End,
                SampleTimes = SampleTimes.Between(0, unwatched, LaterSamples),
            };
            if (!StaysPut(settled, settled.Dynamics.Run(plan, cancellation)))
            {
                return null;
            }
        }

        if (settled.Dynamics.IsEventful)
        {
            return new(double.NaN, double.NaN);
        }

        var linear = settled.Dynamics.Linearise(settled.State);
        if (linear.IsOnSwitch)
        {
            return new(double.NaN, double.NaN);
        }

        if (!IsBalanced(settled.State, linear))
        {
            return null;
        }

        var (variables, jacobian) = JacobianOf(settled.State, linear);
        return new(
            LocalStability.Resilience(jacobian, variables.Length),
            LocalStability.Reactivity(jacobian, variables.Length));
    }

    /// <summary>
    /// The Jacobian row by row, and its variables. Another state whose rate depends on nothing, such as the foraging
    /// effort of a lost species, is a constant: it is left out, or it would add an eigenvalue of zero.
    /// </summary>
    public static (int[] Variables, double[] Entries) JacobianOf(WebState state, Linearisation linear)
    {
        int[] all = [.. Enumerable.Range(0, linear.Variables.Length)];
        var kept = Array.FindAll(all, row =>
            linear.Variables[row] < state.Biomasses.Length || all.Any(column => linear.Jacobian[row, column] != 0));
        return (
            Array.ConvertAll(kept, row => linear.Variables[row]),
            [.. kept.SelectMany(row => kept.Select(column => linear.Jacobian[row, column]))]);
    }

    private static bool StaysPut(SettledRun settled, WebRun run)
    {
        var rest = settled.State;

        // Another state may be dying away to zero, so its change is set against where it started too.
        double[] scales =
        [
            .. rest.Others.Zip(
                settled.Dynamics.Start.Others,
                (now, start) => Math.Max(Negligible, Math.Max(Math.Abs(now), Math.Abs(start)))),
        ];
        return run.Samples.All(sample =>
            IsNear(sample.Biomasses, rest.Biomasses, rest.Biomasses) && IsNear(sample.Others, rest.Others, scales));
    }

    private static bool IsNear(double[] values, double[] rest, double[] scales)
    {
        for (var place = 0; place < values.Length; place++)
        {
            if (Math.Abs(values[place] - rest[place]) > Stillness * scales[place])
            {
                return false;
            }
        }

        return true;
    }

    // A giant can starve too slowly for any run to show it. At rest, a species' gains and losses nearly cancel.
    private static bool IsBalanced(WebState state, Linearisation linear)
    {
        var values = state.Values;
        return linear.Variables.Index().Where(row => row.Item < state.Biomasses.Length).All(row =>
        {
            var turnover = linear.Variables.Index()
                .Sum(column => Math.Abs(linear.Jacobian[row.Index, column.Index] * values[column.Item]));
            return Math.Abs(linear.Rates[row.Item] * values[row.Item]) <= Stillness * turnover;
        });
    }
}
