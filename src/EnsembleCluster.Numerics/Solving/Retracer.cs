using System.Runtime.Intrinsics;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving;

/// <summary>
/// Gives a course's values and outputs at chosen times, and leaves its steps as they are. A step is accurate at its
/// ends, and its curve far less so. Each step that covers a chosen time is therefore solved again from its own start,
/// in short steps that end on those times. So the values stay with the course even where that is chaotic.
/// </summary>
/// <param name="times">Rising, and within the course. At an intervention the values are those after it.</param>
/// <param name="keep">Gets a time's place, and the values and then the outputs there. It must copy them.</param>
internal sealed class Retracer(
    Course course, IReadOnlyList<double> times, int outputs, Action<int, double[]> keep, CancellationToken cancellation)
    : IObserver
{
    private const double LoosestTolerance = 1e-7;

    private readonly int variables = course.Start.Length;
    private readonly double[] start = new double[course.Start.Length], onCurve = new double[course.Start.Length];
    private readonly double[] found = new double[course.Start.Length + outputs];
    private readonly double blur = course.Blur;
    private int next;

    public void Observe(IStep step)
    {
        if (!Covers(step))
        {
            return;
        }

        if (step.IsFinal)
        {
            ReadCurve(step);
            return;
        }

        step.Read(0, start);
        try
        {
            if (Vector512.IsHardwareAccelerated)
            {
                Retrace<WideLanes<double>>(step);
            }
            else
            {
                Retrace<PortableLanes<double>>(step);
            }
        }
        catch (NumericalFailureException)
        {
            // The course itself got through, so its curve is the best that there is.
            ReadCurve(step);
        }
    }

    public void Reach(double time, double[] values)
    {
        while (next < times.Count && times[next] <= time + blur)
        {
            // An earlier time that no step covered is one at which nothing was left.
            var now = times[next] >= time - blur ? values : new double[variables];
            now.CopyTo(found, 0);
            if (outputs > 0)
            {
                using var arena = new Arena();
                ReadOutputs(Lay<PortableLanes<double>>(times[next], now, LoosestTolerance, arena));
            }

            keep(next++, found);
        }
    }

    private bool Covers(IStep step) => next < times.Count && times[next] < step.End - blur;

    private void ReadCurve(IStep step)
    {
        while (Covers(step))
        {
            step.Read(ShareOf(step), found.AsSpan(0, variables));
            if (outputs > 0)
            {
                step.Outputs(ShareOf(step), found.AsSpan(variables));
            }

            keep(next++, found);
        }
    }

    private void Retrace<T>(IStep step)
        where T : unmanaged, ILanes<T>
    {
        // Haste turns off the guard against long steps, and these are no longer than the one that they retrace.
        var tolerance = Math.Min(LoosestTolerance, course.ToleranceAt(step.Time));
        var closely = new Course(course.Problem, start, course.Duration, tolerance)
        {
            Origin = course.Origin,
            IsHasty = true,
            LandsOnLosses = true,
        };
        using var arena = new Arena();
        var model = Lay<T>(step.Time, start, tolerance, arena);
        var stepping = new Stepping<T>(closely, model, step.Time, new double[course.Problem.Logarithms], arena);
        while (Covers(step))
        {
            stepping.Advance(times[next], cancellation);
            stepping.Read(found.AsSpan(0, variables));
            ReadOutputs(model);
            FollowLosses(step);
            keep(next++, found);
        }
    }

    private Model<T> Lay<T>(double time, double[] values, double tolerance, Arena arena)
        where T : unmanaged, ILanes<T>
    {
        double[] drains = [];
        foreach (var drain in course.Interventions.Where(one => one.Kind == InterventionKind.Drain && one.Time <= time))
        {
            drains = drains.Length == 0 ? new double[course.Problem.Amounts] : drains;
            drains[drain.Variable] = drain.Value;
        }

        return course.Problem.Lay<T>(new(course.Origin + time, values, drains), tolerance, arena);
    }

    private unsafe void ReadOutputs<T>(Model<T> model)
        where T : unmanaged, ILanes<T>
    {
        if (outputs > 0)
        {
            model.Outputs(course.Origin + times[next], model.State, found.AsSpan(variables));
        }
    }

    // The two solves lose an amount at slightly different moments, and the course's is the one that is reported.
    private void FollowLosses(IStep step)
    {
        var amounts = course.Problem.Logarithms;
        if (amounts == 0)
        {
            return;
        }

        step.Read(ShareOf(step), onCurve);
        for (var amount = 0; amount < amounts; amount++)
        {
            found[amount] = onCurve[amount] == 0 ? 0 : found[amount] == 0 ? onCurve[amount] : found[amount];
        }
    }

    private double ShareOf(IStep step) => Math.Max(0, times[next] - step.Time) / step.Length;
}
