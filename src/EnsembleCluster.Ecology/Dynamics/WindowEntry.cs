using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>
/// Notes the last moment that a run reached before its closing window, and finds the species' ranges from there. Quick
/// steps are right at their ends, but their curves can miss a peak by a third, so the window is solved again closely.
/// </summary>
internal sealed class WindowEntry(Course course, double opening) : IRanges
{
    private const double Tolerance = 1e-7;

    private double[] values = [.. course.Start];
    private double time;

    public void Observe(IStep step)
    {
        if (step.Time <= opening && step.End > opening && step.Time > time)
        {
            time = step.Time;
            step.Read(0, values);
        }
    }

    public void Reach(double time, double[] values)
    {
        if (time <= opening)
        {
            this.time = time;
            this.values = [.. values];
        }
    }

    public BiomassRange[] FindRanges(DynamicsOutcome outcome, CancellationToken cancellation)
    {
        var rest = course.Interventions
            .Where(one => one.Time > time || one.Kind == InterventionKind.Drain)
            .Select(one => one with { Time = Math.Max(0, one.Time - time) });
        var closely = new Course(course.Problem, values, course.Duration - time, Math.Min(Tolerance, course.Tolerance))
        {
            Origin = course.Origin + time,
            IsStrict = course.IsStrict,
            Interventions = [.. rest],
        };
        var finder = new RangeFinder(outcome.ExtinctionTimes.Length, closely, opening - time);
        Integrator.Run(closely with { Observers = [finder] }, cancellation);
        return finder.FindRanges(outcome, cancellation);
    }
}
