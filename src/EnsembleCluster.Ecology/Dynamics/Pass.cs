using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>One integration of a planned run.</summary>
internal readonly record struct Pass(WebDynamics Dynamics, RunPlan Plan, Course Course)
{
    /// <summary>A further observer, for when the pass is run again to look at it.</summary>
    public IObserver? Onlooker { get; init; }

    /// <summary>Whether it is solved in a lane. Its course then gives only the problem and the start.</summary>
    public bool IsInLane { get; init; }

    private double Opening => Plan.Duration * (1 - Dynamics.ClosingWindow);

    public WebRun Run(CancellationToken cancellation) =>
        (IsInLane ? Dynamics.RunInLane(this, cancellation) : Try(cancellation).Run)!;

    /// <returns>No run if the course was found futile.</returns>
    public (WebRun? Run, CourseEnd End) Try(CancellationToken cancellation)
    {
        var species = Dynamics.Web.SpeciesCount;
        var opening = Opening;
        var window = new ClosingWindow(species, opening, Course);
        var outputs = Dynamics.OutputNames.Count is > 0 and var count
            ? new OutputMeans(count, opening, Plan.Duration) { Cancellation = cancellation }
            : null;
        var entry = Plan.FindsRanges ? NewRanges() : null;
        var sampler = Plan.SampleTimes.Count > 0
            ? new Sampler(Plan.SampleTimes, Course.Start.Length, Course.Blur)
            : null;
        IObserver?[] wanted = [window, outputs, entry, sampler, Onlooker];
        var end = Integrator.Run(Course with { Observers = [.. wanted.OfType<IObserver>()] }, cancellation);
        if (!end.IsFinished)
        {
            return (null, end);
        }

        var origin = Course.Origin;
        var state = WebState.Of(origin + Plan.Duration, end.Values, species) with { AsLeft = end.Values };
        var (means, variability) = window.Finish();
        var samples = sampler?.Samples.Zip(Plan.SampleTimes, (at, time) => WebState.Of(origin + time, at, species));
        var outcome = new DynamicsOutcome(state.Biomasses, end.LossTimes[..species], means, variability);
        var ranges = entry?.FindRanges(outcome, cancellation) ?? [];
        return (new(outcome, state, samples?.ToArray() ?? [], ranges, outputs?.Means ?? []) { Pass = this }, end);
    }

    /// <summary>Prepares to sample each state and then each output at some rising times. It runs nothing.</summary>
    public Samples SamplesAt(IReadOnlyList<double> times, CancellationToken cancellation)
    {
        var outputs = Dynamics.OutputNames.Count;
        return new(Course, times, outputs, Course.Start.Length + outputs, values => values, cancellation);
    }

    /// <summary>Runs the pass again, and gives the values of <see cref="SamplesAt"/>.</summary>
    public double[][] Sample(IReadOnlyList<double> times, CancellationToken cancellation)
    {
        var pass = this;
        return SamplesAt(times, cancellation).Take(observer => pass.Show(observer, cancellation));
    }

    /// <summary>Runs the pass again, for the ranges that its plan didn't ask for. NaN if they can't be found.</summary>
    public IReadOnlyList<BiomassRange> FindRanges(DynamicsOutcome outcome, CancellationToken cancellation)
    {
        if (IsInLane)
        {
            return (this with { Plan = Plan with { FindsRanges = true } }).Run(cancellation).Ranges;
        }

        try
        {
            var entry = NewRanges();
            Show(entry, cancellation);
            return entry.FindRanges(outcome, cancellation);
        }
        catch (NumericalFailureException)
        {
            return [.. outcome.ExtinctionTimes.Select(_ => new BiomassRange(double.NaN, double.NaN, double.NaN))];
        }
    }

    // A course with events or noise can't be taken up again at its window, so it is read as it goes.
    private IRanges NewRanges() => Course.Problem.IsEventful
        ? new RangeFinder(Dynamics.Web.SpeciesCount, Course, Opening)
        : new WindowEntry(Course, Opening);

    private void Show(IObserver observer, CancellationToken cancellation) =>
        (this with { Plan = Plan with { FindsRanges = false }, Onlooker = observer }).Run(cancellation);
}
