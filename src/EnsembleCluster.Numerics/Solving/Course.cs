namespace EnsembleCluster.Numerics.Solving;

/// <summary>One integration of a problem. Its times count from its own start.</summary>
/// <param name="Tolerance">The largest error that a step may make at the start, as a share of each scale.</param>
internal sealed record Course(Problem Problem, double[] Start, double Duration, double Tolerance)
{
    /// <summary>The model's clock at the start.</summary>
    public double Origin { get; init; }

    /// <summary>
    /// If it goes on from another course, the values at that one's end. Events at its start have then fired already,
    /// but for any that a change since has set off.
    /// </summary>
    public double[]? Before { get; init; }

    /// <summary>The factor by which the tolerance rises over the run, as a late error has less time to grow.</summary>
    public double Easing { get; init; } = 1;

    public bool SinglePrecision { get; init; }

    /// <summary>
    /// Whether steps go as far as their error allows, which may damp away an oscillation that is still small. The end
    /// of each stretch is then searched for one: see <see cref="CourseEnd.IsDoubtful"/>.
    /// </summary>
    public bool IsHasty { get; init; }

    /// <summary>Whether to take short steps by another method, so as to share no error with the usual solve.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Up to this time, explicit steps are by the Taylor series, if the model can give it.</summary>
    public double SeriesUntil { get; init; }

    /// <summary>
    /// Whether a step that a loss cuts short is taken again to end there, since its curve is rougher.
    /// </summary>
    public bool LandsOnLosses { get; init; }

    /// <summary>Rising times at which a step must end.</summary>
    public IReadOnlyList<double> Stops { get; init; } = [];

    /// <summary>In the order of their times.</summary>
    public IReadOnlyList<Intervention> Interventions { get; init; } = [];

    public IObserver[] Observers { get; init; } = [];

    /// <summary>Asked every few dozen steps. Once it says yes, the course is left unfinished.</summary>
    public Predicate<CourseProgress>? IsFutile { get; init; }

    /// <summary>Times this close are one moment, so that rounding can't put a sample before its event.</summary>
    public double Blur => Problem.IsEventful ? BlurOf(Origin, Duration) : 0;

    /// <summary>The <see cref="Blur"/> of a course that has events or noise.</summary>
    public static double BlurOf(double origin, double duration) =>
        1e-13 * Math.Max(Math.Abs(origin) + duration, 1e-200);

    public double ToleranceAt(double time) =>
        Easing == 1 ? Tolerance : Tolerance * Portable.Pow(Easing, time / Duration);
}

/// <param name="Steps">Those that were tried, kept or not.</param>
/// <param name="Living">The logarithms that are not lost.</param>
internal readonly record struct CourseProgress(double Time, int Steps, int Living);

/// <param name="LossTimes">For each amount, when it was last lost; NaN if it is there at the end.</param>
/// <param name="Steps">Those that were tried, kept or not.</param>
internal readonly record struct CourseEnd(double[] Values, double[] LossTimes, int Steps, bool IsFinished)
{
    /// <summary>Whether a hasty course may have damped away an oscillation that should have grown or lasted.</summary>
    public bool IsDoubtful { get; init; }
}
