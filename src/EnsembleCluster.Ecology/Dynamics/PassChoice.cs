using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>
/// Solves a run by the cheapest pass that can be trusted with it. A quick pass is right for a web that comes to rest,
/// where errors die away. Along a cycle they add up, so it takes a careful pass, and under chaos a precise one.
/// </summary>
internal readonly struct PassChoice
{
    private const double QuickTolerance = 3e-3;
    private const double TightTolerance = 1e-10;

    // A careful pass over a smaller system spends what its steps save on accuracy, between these tolerances.
    private const double SmallSystemTolerance = 1e-9;
    private const double LargeSystemTolerance = 1e-5;
    private const double EventfulTolerance = 1e-7;
    private const int SmallSystem = 12;
    private const int LargeSystem = 50;

    // A twin differs just enough to take other steps, which shows whether the run is chaotic.
    private const double TwinFactor = 1.2;

    // Another digit costs the series only a twentieth more.
    private const double SeriesTolerance = 1e-11;

    // A late error has less time to grow, so a precise pass lets its tolerance rise over the run, at most to this.
    private const double LateTolerance = 1e-4;

    // An intervention up to this size leaves a run inside the range of single precision.
    private const double MildIntervention = 1e3;

    private readonly Problem problem;
    private readonly Pass tight;
    private readonly CancellationToken cancellation;

    private PassChoice(WebDynamics dynamics, RunPlan plan, CancellationToken cancellation)
    {
        var from = plan.From ?? dynamics.Start;
        this.cancellation = cancellation;
        problem = dynamics.ProblemFor(from, plan.Duration);
        tight = new(dynamics, plan, new(problem, from.Values, plan.Duration, TightTolerance)
        {
            Origin = from.Clock,
            Before = from.AsLeft,
            Interventions = plan.Interventions,
            LandsOnLosses = problem.LandsOnLosses,
        });
    }

    private int Variables => tight.Course.Start.Length;

    private double CarefulTolerance => Variables <= SmallSystem
        ? SmallSystemTolerance
        : LargeSystemTolerance * Portable.Pow(Math.Min(1, (double)Variables / LargeSystem), 5);

    /// <summary>Gives the run, and the pass that stands.</summary>
    public static (WebRun Run, Pass Pass) Settle(WebDynamics dynamics, RunPlan plan, CancellationToken cancellation)
    {
        var choice = new PassChoice(dynamics, plan, cancellation);
        return (plan.Precision ?? dynamics.Precision) switch
        {
            SolverPrecision.High => choice.Finish(choice.tight.Course),
            SolverPrecision.Strict => choice.Finish(choice.tight.Course with { IsStrict = true }),
            _ => choice.Cheapest(),
        };
    }

    private (WebRun, Pass) Cheapest()
    {
        // Events are found, and ranges read, on the steps' own curves.
        if (problem.IsEventful)
        {
            return Finish(tight.Course with { Tolerance = Math.Min(CarefulTolerance, EventfulTolerance) });
        }

        if (Variables <= SmallSystem && Safeguards.Has(Safeguard.Tightness))
        {
            return Finish(BySeries(tight.Course with { Tolerance = CarefulTolerance }));
        }

        var single = problem.FitsSinglePrecision(tight.Course.Start)
            && tight.Plan.Interventions.All(one => one.Value <= MildIntervention);
        try
        {
            return Cheapest(single);
        }
        catch (NumericalFailureException) when (single && problem.MayOutgrowSinglePrecision)
        {
            return Cheapest(single: false);
        }
    }

    private (WebRun, Pass) Cheapest(bool single) =>
        (problem.IsDriven ? null : Quickly(single)) ?? Carefully(single);

    // Null if the run needs a careful pass.
    private (WebRun, Pass)? Quickly(bool single)
    {
        var course = tight.Course with
        {
            Tolerance = QuickTolerance,
            SinglePrecision = single,
            LandsOnLosses = false,
            IsHasty = true,
        };
        var (equations, species, duration) = (problem, tight.Dynamics.Web.SpeciesCount, course.Duration);
        bool? staysQuick = Safeguards.Has(Safeguard.Tightness) ? null : true;
        bool NeedsCare(int steps) =>
            steps > Chaos.RestlessSteps && !(staysQuick ??= equations.IsQuickWhenRestless(course.Start));

        // By the series, a precise pass costs too little to be worth putting off for a run that will likely need it.
        var (run, end) = Try(course with
        {
            IsFutile = progress =>
                NeedsCare(progress.Steps) || (equations.HasSeries && Chaos.IsForeseen(progress, species, duration)),
        });
        if (NeedsCare(end.Steps))
        {
            return run is null || end.IsDoubtful ? null : (run, tight with { Course = course });
        }

        var isLikely = problem.HasSeries && Chaos.IsLikely(end.Steps);
        return run is null || IsChaotic(run, end.Steps, isLikely ? null : course) ? Precisely(LateTolerance)
            : end.IsDoubtful && Safeguards.Has(Safeguard.Tightness) ? null
            : (run, tight with { Course = course });
    }

    private (WebRun, Pass) Carefully(bool single)
    {
        var course = tight.Course with
        {
            Tolerance = CarefulTolerance,
            SinglePrecision = single && Variables >= LargeSystem,
        };
        var (run, end) = Try(course);
        return IsChaotic(run!, end.Steps, course)
            ? Precisely(course.Tolerance)
            : (run!, tight with { Course = course });
    }

    private (WebRun, Pass) Precisely(double lateTolerance)
    {
        var course = problem.HasSeries
            ? BySeries(tight.Course with { Tolerance = SeriesTolerance })
            : tight.Course;
        return Finish(course with { Easing = lateTolerance / course.Tolerance });
    }

    // The series takes half the time, but its steps are too long for their curves to give a mean or a sample.
    private Course BySeries(Course course)
    {
        var opening = course.Duration * (1 - tight.Dynamics.ClosingWindow);
        return problem.HasSeries && tight.Plan.SampleTimes.Count == 0
            ? course with { SeriesUntil = opening, Stops = [opening], LandsOnLosses = true }
            : course;
    }

    /// <param name="course">The run's own, for a twin to follow; or null to take a suspect for chaotic.</param>
    private bool IsChaotic(WebRun run, int steps, Course? course) =>
        Chaos.IsSuspected(run.Outcome, steps)
        && (course is null
            || Chaos.Parts(run.Outcome, Try(course with { Tolerance = TwinFactor * course.Tolerance }).Run!.Outcome));

    private (WebRun? Run, CourseEnd End) Try(Course course) => (tight with { Course = course }).Try(cancellation);

    private (WebRun, Pass) Finish(Course course) => (Try(course).Run!, tight with { Course = course });
}
