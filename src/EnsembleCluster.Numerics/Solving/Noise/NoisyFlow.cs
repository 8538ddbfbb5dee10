using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>Follows stochastic differential equations, through one course.</summary>
/// <typeparam name="T">Lanes of doubles.</typeparam>
/// <typeparam name="TSingle">Lanes of floats, of the same width.</typeparam>
internal sealed unsafe class NoisyFlow<T, TSingle> : IFlow, IDisposable
    where T : unmanaged, ILanes<T>
    where TSingle : unmanaged, ILanes<TSingle>
{
    // Near a border a step is cut to as little as this share, over which the noise moves 256 times less.
    private const double Closest = 1.0 / 65_536;

    private readonly Arena arena = new();
    private readonly Course course;
    private readonly INoisyModel model;
    private readonly int logarithms;
    private readonly NoisePoint now;
    private readonly NoiseScheme step;
    private readonly NoisePace pace;
    private readonly Horizon horizon;
    private readonly Borders borders;
    private readonly RoughStep<T> forObservers, forEvents;
    private QuickStep<T, TSingle>? quick;

    // The length of the next step while a border is near.
    private double cautious = double.PositiveInfinity;

    /// <param name="quickDrift">Null unless steps may be taken in floats, until the state outgrows them.</param>
    public NoisyFlow(Course course, INoisyModel model, IQuickDrift<TSingle>? quickDrift)
    {
        this.course = course;
        this.model = model;
        logarithms = course.Problem.Logarithms;
        var (layout, slots) = (model.Layout, course.Start.Length);
        NoisePath whites = new(layout.Whites, arena), reds = new(layout.Reds, arena);
        now = new(slots, layout.Whites.Length, arena) { Clock = course.Origin };
        whites.At(now.Clock).CopyTo(now.Wiener);
        step = new(model, whites, reds, logarithms, slots, arena);
        quick = quickDrift is null ? null : new(quickDrift, step, layout, reds, slots, arena);
        pace = new(course, model);
        horizon = new(course.Problem, model, pace.Fineness);
        borders = new(layout, course);
        forObservers = new(course, model, now, step, inside: new(model, whites, reds, logarithms, slots, arena), arena);
        forEvents = new(course, model, now, step, inside: null, arena);
    }

    private double Shortest => NoisePace.ShortestAt(now.Clock, course.Duration);

    public void Dispose()
    {
        model.Dispose();
        arena.Dispose();
    }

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
            var shortest = Shortest;
            var to = horizon.EndOfStep(now, double.MinNative(pace.Length, cautious), shortest, stop);
            var isAdmitted = pace.Admits(Take(to), step);
            if (pace.Length < shortest)
            {
                EndStall(journey);
                continue;
            }

            if (!isAdmitted)
            {
                continue;
            }

            var isNear = (quick is not { IsLow: false } && borders.MayLose<T>(now, step))
                || (events is not null && borders.MayFire(events, now, step));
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
        journey.Values.CopyTo(now.State);
        foreach (ref var amount in now.State[..logarithms])
        {
            amount = amount > 0 ? Portable.Log(amount) : Logarithm.Gone;
        }

        if (journey.Time == 0)
        {
            RequireSlowReds();
            step.ReadReds(now.Clock, now.State);
        }

        journey.Drains.AsSpan(0, Math.Min(journey.Drains.Length, logarithms)).CopyTo(step.Drains);
        quick?.Resume(now);
        horizon.Forget();
    }

    // Gives the step's error.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Take(double to)
    {
        if (quick?.Take(now, to, pace, borders.Floor) is < double.PositiveInfinity and { } error)
        {
            return error;
        }

        quick = null;
        step.Take<T>(now, to);
        return pace.ErrorOf<T>(now, step);
    }

    // Returns whether an event is due where it ends.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

        if (quick is null)
        {
            RequireBounded();
        }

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

        now.TakeFrom(step.End);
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
        // The cause is sought in doubles.
        step.Take<T>(now, step.End.Clock);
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
        if (course.Duration / pace.Longest * pace.Fineness > NoisePace.MostSteps)
        {
            throw new NumericalFailureException(
                $"Red noise with a correlation time of {model.Layout.BriefestTime:g3} is too fast for this duration. "
                + "Shorten the run, or write sqrt(2 * tau) * white(), which acts alike.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RequireBounded()
    {
        var state = step.End.StateVectors;
        uint high = 0;
        for (var vector = (T*)state; vector < state + logarithms; vector++)
        {
            high |= T.Signs(T.Above(*vector, 230));
        }

        for (var one = high == 0 ? logarithms : 0; one < model.Layout.Variables; one++)
        {
            if (one < logarithms ? state[one] > 230 : Math.Abs(state[one]) > 1e100)
            {
                throw new NumericalFailureException(
                    $"{model.NameOf(one)} grows without bound, by t = {step.End.Clock:g3}.");
            }
        }
    }

    private void Count(Journey journey)
    {
        if (NoisePace.IsHopeless(journey.Steps++ * pace.Fineness, journey.Time / course.Duration))
        {
            step.Take<T>(now, now.Clock + pace.Length);
            throw new NumericalFailureException(
                $"The dynamics are too fast for this duration under noise: {journey.Steps} steps reached only "
                + $"t = {now.Clock:g3}. {model.NameOf(pace.WorstIn(now, step))} changes fastest. Shorten the run, "
                + "or replace the fastest process by its equilibrium.");
        }
    }
}
