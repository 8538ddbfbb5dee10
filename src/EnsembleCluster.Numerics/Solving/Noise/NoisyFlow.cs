using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>Follows stochastic differential equations, through one course.</summary>
internal sealed class NoisyFlow : IFlow, IDisposable
{
    private const double MostSteps = 20_000_000;

    // A step this short beside the clock is about to be lost in its rounding.
    private const double Stalling = 4e-12;

    // Near a border a step is cut to as little as this share, over which the noise moves 256 times less.
    private const double Closest = 1.0 / 65_536;

    private readonly Course course;
    private readonly INoisyModel model;
    private readonly int logarithms;
    private readonly NoisePoint now;
    private readonly NoiseScheme step;
    private readonly NoisePace pace;
    private readonly Horizon horizon;
    private readonly Borders borders;
    private readonly RoughStep forObservers, forEvents;

    // The length of the next step while a border is near.
    private double cautious = double.PositiveInfinity;

    public NoisyFlow(Course course, INoisyModel model)
    {
        this.course = course;
        this.model = model;
        logarithms = course.Problem.Logarithms;
        var (layout, slots) = (model.Layout, course.Start.Length);
        NoisePath whites = new(layout.Whites), reds = new(layout.Reds);
        now = new(slots, layout.Whites.Length) { Clock = course.Origin };
        whites.At(now.Clock).CopyTo(now.Wiener);
        step = new(model, whites, reds, logarithms, slots);
        pace = new(course, model);
        horizon = new(course.Problem, model, pace.Fineness);
        borders = new(layout, course);
        forObservers = new(course, model, now, step, inside: new(model, whites, reds, logarithms, slots));
        forEvents = new(course, model, now, step, inside: null);
    }

    private double Shortest => Stalling * Math.Max(Math.Abs(now.Clock), 1e-3 * course.Duration);

    public void Dispose() => model.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Advance(Journey journey, double end, CancellationToken cancellation)
    {
        var (events, stop) = (journey.Sought, course.Origin + end);
        Resume(journey);
        var isDue = false;
        while (now.Clock < stop && !isDue)
        {
            cancellation.ThrowIfCancellationRequested();
            Count(journey);
            step.Take(now, horizon.EndOfStep(now, Math.Min(pace.Length, cautious), Shortest, stop));
            var isAdmitted = pace.Admits(now, step);
            if (pace.Length < Shortest)
            {
                EndStall(journey);
                continue;
            }

            if (!isAdmitted)
            {
                continue;
            }

            var isNear = borders.MayLose(now, step) || (events is not null && borders.MayFire(events, now, step));
            if (isNear && step.Length > 2 * Math.Max(Closest * pace.Length, Shortest))
            {
                cautious = NoisePace.PowerOfTwoUpTo(0.99 * step.Length);
                continue;
            }

            cautious *= isNear ? 1 : 2;
            var reached = step.End.Clock == stop ? end : Math.Clamp(step.End.Clock - course.Origin, journey.Time, end);
            isDue = Keep(journey, events, reached, isNear);
        }

        journey.Time = isDue ? journey.Time : end;
        NoisePoint.ToValues(now.State, logarithms, journey.Values);
        return true;
    }

    private void Resume(Journey journey)
    {
        journey.Values.CopyTo(now.State, 0);
        foreach (ref var amount in now.State.AsSpan(0, logarithms))
        {
            amount = amount > 0 ? Portable.Log(amount) : Logarithm.Gone;
        }

        if (journey.Time == 0)
        {
            RequireSlowReds();
            step.ReadReds(now.Clock, now.State);
        }

        step.Drains = journey.Drains;
        horizon.Forget();
    }

    // Returns whether an event is due where it ends.
    private bool Keep(Journey journey, IEvents? events, double reached, bool isNear)
    {
        var isDue = false;
        if (events is not null && reached > journey.Time)
        {
            var share = Math.Min(events.Search(forEvents.Spanning(journey.Time, reached)), 1);
            isDue = events.Pass(forEvents.UpTo(share));
            if (share < 1)
            {
                // The white noise that the straight line leaves out is felt in the next step.
                step.End.DrawBack(now, share);
                reached = forEvents.End;
                if (!isNear)
                {
                    step.ReadReds(step.End.Clock, step.End.State);
                }
            }
        }

        RequireBounded();
        for (var one = 0; isNear && one < logarithms; one++)
        {
            if (step.End.State[one] <= borders.Floor && step.End.State[one] != Logarithm.Gone)
            {
                Lose(journey, step.End, one, reached);
            }
        }

        if (reached > journey.Time)
        {
            forObservers.Spanning(journey.Time, reached);
            foreach (var observer in course.Observers)
            {
                observer.Observe(forObservers);
            }
        }

        now.CopyFrom(step.End);
        journey.Time = reached;
        return isDue;
    }

    private void Lose(Journey journey, NoisePoint point, int logarithm, double time)
    {
        point.State[logarithm] = Logarithm.Gone;
        journey.LossTimes[logarithm] = Math.Clamp(time, double.Epsilon, course.Duration);
        cautious = double.PositiveInfinity;
        horizon.Forget();
        pace.Restart();
    }

    private void EndStall(Journey journey)
    {
        var (diver, surfacing) = new Stall(course.Problem, model, now, step).SettleDive(borders.Floor, journey.Steps);
        if (surfacing is { } level)
        {
            now.State[diver] = level;
            pace.Restart();
        }
        else
        {
            Lose(journey, now, diver, journey.Time);
        }
    }

    private void RequireSlowReds()
    {
        if (course.Duration / pace.Longest * pace.Fineness > MostSteps)
        {
            throw new NumericalFailureException(
                $"Red noise with a correlation time of {model.Layout.BriefestTime:g3} is too fast for this duration. "
                + "Shorten the run, or write sqrt(2 * tau) * white(), which acts alike.");
        }
    }

    private void RequireBounded()
    {
        var state = step.End.State;
        for (var one = 0; one < model.Layout.Variables; one++)
        {
            if (one < logarithms ? state[one] > 230 : Math.Abs(state[one]) > 1e100)
            {
                throw new NumericalFailureException(
                    $"{model.NameOf(one)} grows without bound, by t = {step.End.Clock:g3}.");
            }
        }
    }

    // A run that has no hope of ending within its steps is given up after a twentieth of them.
    private void Count(Journey journey)
    {
        var used = journey.Steps++ * pace.Fineness / MostSteps;
        if (used > 1 || (used > 0.05 && used > 10 * journey.Time / course.Duration))
        {
            throw new NumericalFailureException(
                $"The dynamics are too fast for this duration under noise: {journey.Steps} steps reached only "
                + $"t = {now.Clock:g3}. {model.NameOf(pace.Worst)} changes fastest. Shorten the run, or replace the "
                + "fastest process by its equilibrium.");
        }
    }
}
