using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Copies;

/// <summary>The rows and the kernel of <see cref="Motion"/>.</summary>
internal sealed class MotionRows
{
    public MotionRows(NoisyEquations equations)
    {
        var (layout, count) = (equations.Model.Layout, equations.Variables.Length);
        (Drifts, Variances, RedPushes) = (layout.Take(count), layout.Take(count), layout.Take(count));
        Formula[] values = [.. equations.Drifts, .. equations.Variances, .. equations.RedPushes];
        Kernel = new(RowUpdate.Each([.. Drifts, .. Variances, .. RedPushes], values), isSingle: false);
    }

    public Row[] Drifts { get; }

    public Row[] Variances { get; }

    public Row[] RedPushes { get; }

    public Kernel Kernel { get; }
}

/// <summary>How one copy moves at one state, in double precision.</summary>
internal sealed class Motion(NoisySolver solver, Arena arena)
{
    // A float's rounding is a thousandth of a move that is this share of its variable.
    private const double Faint = 1e-4;

    private readonly UnrolledModel model = solver.Equations.Model;
    private readonly MotionRows rows = solver.Motion;
    private readonly Block block = new(solver.Equations.Model.Layout.Count, isSingle: false, arena);

    /// <summary>Itô's drift of a logarithm over a step, and its variance, were it at another level.</summary>
    public (double Drift, double Variance) Of(NoisyCopy run, int logarithm, double level, double step)
    {
        Load(run);
        block[model.States[logarithm], 0] = Portable.Exp(level);
        rows.Kernel.Run(block, 1);
        var variance = step * block[rows.Variances[logarithm], 0];
        return ((step * block[rows.Drifts[logarithm], 0]) - (variance / 2), variance);
    }

    /// <returns>
    /// Whether any noise moves a variable by far more than a float's rounding, and whether any white one moves a
    /// variable by less than that.
    /// </returns>
    public (bool AnyIsFelt, bool AnyIsFaint) WeighNoise(NoisyCopy run)
    {
        Load(run);
        rows.Kernel.Run(block, 1);
        var (step, isFelt, isFaint) = (run.Pace.Longest, false, false);
        for (var one = 0; one < rows.Drifts.Length; one++)
        {
            if (one < model.Populations && run.IsLost(one))
            {
                continue;
            }

            var least = Faint * (one < model.Populations ? 1 : Math.Abs(run.State[one]));
            var variance = step * block[rows.Variances[one], 0];
            isFelt |= variance + (step * step * block[rows.RedPushes[one], 0]) > least * least;
            isFaint |= variance > 0 && variance < least * least;
        }

        return (isFelt, isFaint);
    }

    private void Load(NoisyCopy run)
    {
        for (var place = 0; place < run.Constants.Length; place++)
        {
            block[model.Constants[place].Row, 0] = run.Constants[place];
        }

        block[model.Time, 0] = run.Clock;
        block.Write(model.States, 0, run.Values());
    }
}
