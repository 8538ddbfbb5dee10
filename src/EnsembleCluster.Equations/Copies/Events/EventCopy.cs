using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Copies;

/// <summary>A copy's rows while it is out of a lane, and what is kept of it beside them.</summary>
internal sealed class EventCopy(Copy copy, EventSolver solver)
{
    /// <summary>Any crowd of events that fails a run holds all the firings from one review to the next.</summary>
    public const int StepsBetweenReviews = EventLimits.Firings / EventLimits.CrowdsInLimit / 2;

    private readonly EventRows rows = solver.Rows;
    private readonly double blur = Course.BlurOf(copy.Inputs.StartTime, copy.Duration);
    private double reviewedAt;
    private int reviews;

    public Copy Copy => copy;

    /// <summary>A number for each row.</summary>
    public double[] Lane { get; } = new double[solver.Model.Layout.Count];

    /// <summary>Null unless it has observers.</summary>
    public HeldStep? Watch { get; } = copy.Observers.Length > 0 ? new(copy, solver.Model) : null;

    public ref double this[Row row] => ref Lane[row.Place];

    public ref ulong BitsOf(Row row) => ref Unsafe.As<double, ulong>(ref this[row]);

    /// <summary>Null if it can't start.</summary>
    public static EventCopy? Start(Copy copy, EventSolver solver, CopyLoader loader)
    {
        var (model, run) = (solver.Model, new EventCopy(copy, solver));
        Span<double> constants = stackalloc double[model.Constants.Count];
        Span<double> start = stackalloc double[model.States.Length];
        if (!loader.TryLoad(copy, constants, start) || !run.HasSoundTimes(loader.Bound))
        {
            return null;
        }

        for (var place = 0; place < constants.Length; place++)
        {
            run[model.Constants[place].Row] = constants[place];
        }

        for (var place = 0; place < start.Length; place++)
        {
            run[model.States[place]] = place < model.Populations && start[place] <= copy.Threshold ? 0 : start[place];
        }

        run.Prepare(loader.Bound);
        run.Watch?.Hold(run.Read(model.States));
        return run;
    }

    /// <summary>False if the copy may be past a limit on events, which the ordinary path then settles.</summary>
    public bool Review(double now)
    {
        var span = now - reviewedAt;
        reviewedAt = now;
        return span >= EventLimits.CrowdedShare * copy.Duration
            && ++reviews < EventLimits.Firings / StepsBetweenReviews;
    }

    /// <summary>Null if a mean is not finite.</summary>
    public CopyEnd? Finish()
    {
        var (values, losses) = (Read(solver.Model.States), Read(rows.LastThere));
        for (var population = 0; population < losses.Length; population++)
        {
            losses[population] = values[population] > 0 ? double.NaN : losses[population];
        }

        var window = copy.Duration - copy.Opening;
        var (means, lowest, highest) = (Read(rows.Integrals), Read(rows.Lowest), Read(rows.Highest));
        for (var sum = 0; sum < means.Length; sum++)
        {
            var last = 0.0;
            foreach (var place in solver.Sums[sum])
            {
                last += values[place];
            }

            lowest[sum] = Math.Min(lowest[sum], last);
            highest[sum] = Math.Max(highest[sum], last);
            means[sum] = Math.Min(Math.Max(means[sum] / window, lowest[sum]), highest[sum]);
        }

        var outputs = Read(rows.OutputIntegrals);
        for (var output = 0; output < outputs.Length; output++)
        {
            outputs[output] /= window;
        }

        if (!Array.TrueForAll(outputs, double.IsFinite))
        {
            return null;
        }

        Watch?.Finish();
        return new(values, losses, means, lowest, highest, outputs);
    }

    private bool HasSoundTimes(BoundModel bound)
    {
        try
        {
            var (after, end) = (copy.Inputs.StartTime - blur, copy.Inputs.StartTime + copy.Duration);
            _ = solver.Timed is [] ? null : new Timetable(solver.Timed, bound, after, end, blur);
            return true;
        }
        catch (NumericalFailureException)
        {
            return false;
        }
    }

    private void Prepare(BoundModel bound)
    {
        this[rows.Origin] = copy.Inputs.StartTime;
        this[rows.Duration] = copy.Duration;
        this[rows.Blur] = blur;
        this[rows.Threshold] = copy.Threshold;
        this[rows.NextReview] = StepsBetweenReviews;
        this[rows.Tallied] = copy.Opening;
        this[rows.Opened] = copy.Opening + blur;
        for (var sum = 0; sum < solver.Sums.Length; sum++)
        {
            this[rows.Lowest[sum]] = double.PositiveInfinity;
            this[rows.Highest[sum]] = double.NegativeInfinity;
        }

        foreach (var (stream, row) in solver.StreamKeys)
        {
            BitsOf(row) = bound.KeyOfStream(stream);
        }

        foreach (var channel in solver.Channels)
        {
            channel.Start(this, bound);
        }

        foreach (var wait in solver.Race.Waits)
        {
            wait.Start(this, bound);
        }

        solver.Race.Pool?.Start(this, bound);
    }

    private double[] Read(Row[] from)
    {
        var values = new double[from.Length];
        for (var place = 0; place < from.Length; place++)
        {
            values[place] = this[from[place]];
        }

        return values;
    }
}
