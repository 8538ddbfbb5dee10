namespace EnsembleCluster.Numerics.Solving;

/// <summary>How far a course has got.</summary>
internal sealed class Journey(Course course)
{
    public Course Course => course;

    /// <summary>From the start of the course.</summary>
    public double Time { get; set; }

    /// <inheritdoc cref="Moment.Values"/>
    public double[] Values { get; } = [.. course.Start];

    /// <inheritdoc cref="CourseEnd.LossTimes"/>
    public double[] LossTimes { get; } = [.. Enumerable.Repeat(double.NaN, course.Problem.Amounts)];

    /// <inheritdoc cref="Moment.Drains"/>
    public double[] Drains { get; set; } = [];

    public IEvents? Events { get; } = course.Problem.EventsOf(course);

    /// <summary>The events, if any must be sought along each step, and otherwise null.</summary>
    public IEvents? Sought => Events is { AreSought: true } ? Events : null;

    /// <inheritdoc cref="CourseEnd.Steps"/>
    public int Steps { get; set; }

    /// <inheritdoc cref="Moment.Ranges"/>
    public (double Lowest, double Highest)[]? Ranges { get; set; }

    /// <summary>The step that the flow would have taken next, had no event stopped it.</summary>
    public double? NextStep { get; set; }

    /// <inheritdoc cref="CourseEnd.IsDoubtful"/>
    public bool IsDoubtful { get; set; }

    public Moment Moment => new(course.Origin + Time, Values, Drains) { Ranges = Ranges };

    /// <summary>Follows a jump. An amount that it took to the threshold is lost, and one above it is there.</summary>
    public void SettleLosses()
    {
        var threshold = course.Problem.Threshold;
        for (var amount = 0; amount < LossTimes.Length; amount++)
        {
            if (Values[amount] > threshold)
            {
                LossTimes[amount] = double.NaN;
            }
            else if (Values[amount] <= threshold)
            {
                Values[amount] = 0;
                LossTimes[amount] = double.IsNaN(LossTimes[amount]) ? Time : LossTimes[amount];
            }
        }
    }
}
