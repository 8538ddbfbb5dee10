using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Equations.Copies;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Checking;
using EnsembleCluster.Studies.Kinds.Dynamics.Observing;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>Watches one run, from its start.</summary>
internal interface IRunWatcher
{
    IObserver[] Observers { get; }
}

/// <summary>Solves a design point's runs: a copy to a lane where the model suits that, or else one by one.</summary>
/// <param name="copies">Shared by all the points that have this model.</param>
internal sealed class DynamicsSolver(DynamicsModel model, Lazy<CopySolver?> copies)
{
    // Runs that differ by their draws are a sample, whose scatter is far beyond the error that this leaves.
    private const double SampleTolerance = 1e-5;

    /// <summary>Null if the runs take the ordinary path.</summary>
    public CopySolver? Copies => model.Settings.Solver.Precision switch
    {
        SolverPrecision.Standard => copies.Value,
        SolverPrecision.High when copies.Value is { HeedsTolerance: true } => copies.Value,
        _ => null,
    };

    private double Tolerance { get; } =
        model.Settings.Solver.Precision is SolverPrecision.High ? DynamicsModel.TightTolerance
        : model.IsRandom ? SampleTolerance
        : DynamicsModel.SmallSystemTolerance;

    public Copy CopyOf(long run, IObserver[] observers) => new(
        model.InputsOf(run), model.Settings.Duration, model.Frame.Opening, model.Settings.ExtinctionThreshold)
    {
        Tolerance = Tolerance,
        Observers = observers,
    };

    /// <summary>The study's own solve of a run.</summary>
    /// <param name="watch">It is called again if the run leaves its lane, and starts afresh.</param>
    public (CopyEnd End, TWatcher Watcher) Solve<TWatcher>(
        long run, Func<TWatcher> watch, CancellationToken cancellation)
        where TWatcher : IRunWatcher
    {
        var watcher = watch();
        if (Copies is { } lanes)
        {
            if (lanes.Solve(CopyOf(run, watcher.Observers), cancellation) is { } end)
            {
                return (end, watcher);
            }

            watcher = watch();
        }

        return (SolveAlone(run, default, watcher.Observers, cancellation), watcher);
    }

    /// <summary>By the ordinary path.</summary>
    public CopyEnd SolveAlone(long run, Attempt attempt, IObserver[] observers, CancellationToken cancellation)
    {
        var (course, frame, all) = (model.CourseOf(run, attempt), model.Frame, model.Columns.All);
        var window = new WindowStatistics(frame, all);
        var means = model.Equations.Checked.Outputs.Count is > 0 and var outputs
            ? new OutputMeans(outputs, frame.Opening, frame.Duration) { Cancellation = cancellation }
            : null;
        IObserver[] own = means is null ? [window] : [window, means];
        var end = Integrator.Run(course with { Observers = [.. own, .. observers] }, cancellation);
        window.Finish(end.Values);
        return new(end.Values, end.LossTimes, window.Means, window.Lowest, window.Highest, means?.Means ?? []);
    }
}
