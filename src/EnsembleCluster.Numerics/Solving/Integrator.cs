using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Numerics.Solving;

/// <summary>Follows a course, in stretches from one intervention or event to the next.</summary>
internal sealed class Integrator
{
    private readonly Course course;
    private readonly Journey journey;
    private int intervened;

    private Integrator(Course course)
    {
        this.course = course;
        journey = new(course);
    }

    /// <exception cref="NumericalFailureException">
    /// The course can't be finished in a bounded number of steps.
    /// </exception>
    public static CourseEnd Run(Course course, CancellationToken cancellation) =>
        new Integrator(course).Follow(cancellation);

    private CourseEnd Follow(CancellationToken cancellation)
    {
        var flow = course.Problem.FlowOf(course);
        using var memory = flow as IDisposable;
        Jump();
        do
        {
            cancellation.ThrowIfCancellationRequested();
            var next =
                intervened < course.Interventions.Count ? course.Interventions[intervened].Time : course.Duration;
            var end = Math.Min(Math.Min(next, course.Duration), journey.Events?.Next ?? double.PositiveInfinity);
            if (!flow.Advance(journey, end, cancellation))
            {
                return new(journey.Values, journey.LossTimes, journey.Steps, IsFinished: false);
            }

            Jump();
        }
        while (journey.Time < course.Duration);

        return new(journey.Values, journey.LossTimes, journey.Steps, IsFinished: true)
        {
            IsDoubtful = journey.IsDoubtful,
        };
    }

    private void Jump()
    {
        while (intervened < course.Interventions.Count && course.Interventions[intervened].Time <= journey.Time)
        {
            Apply(course.Interventions[intervened++]);
        }

        journey.SettleLosses();
        journey.Events?.Fire(journey);
        foreach (var observer in course.Observers)
        {
            observer.Reach(journey.Time, journey.Values);
        }
    }

    private void Apply(Intervention intervention)
    {
        var variable = intervention.Variable;
        switch (intervention.Kind)
        {
            case InterventionKind.Set:
                journey.Values[variable] = intervention.Value;
                break;
            case InterventionKind.Multiply:
                journey.Values[variable] *= intervention.Value;
                break;
            default:
                journey.Drains = journey.Drains.Length == 0 ? new double[journey.LossTimes.Length] : journey.Drains;
                journey.Drains[variable] = intervention.Value;
                break;
        }
    }
}
