using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>A model's events through one course: when each falls due, and the order in which they fire.</summary>
internal sealed class EventRun : IEvents
{
    private static readonly (Wait?, double, double) Never = (null, double.PositiveInfinity, double.PositiveInfinity);

    private readonly Course course;
    private readonly EventPlan plan;
    private readonly BoundModel evaluator;
    private readonly Setter setter;
    private readonly Timetable timetable;
    private readonly TriggerSearch? search;
    private readonly Alarm[] alarms, driftingAlarms;
    private readonly Wait[] steadyWaits;
    private readonly Pool? pool;
    private readonly List<Alarm> dueAlarms = [];
    private readonly List<Wait> dueWaits = [];
    private readonly PriorityQueue<Firing, int> due = new();
    private readonly StepClock stepClock;
    private readonly double blur;
    private readonly int mostMoments;

    // Tells this course's draws from those of the stretch that it goes on from.
    private readonly long epoch;

    private (Wait? Wait, double Time, double Delay) soonest = Never;
    private double lastJump, countedAt;
    private int firings, moments;

    public EventRun(ModelSystem system, Course course)
    {
        this.course = course;
        plan = system.Events;
        evaluator = system.NewEvaluator();
        setter = new(evaluator, plan);
        stepClock = new(course.Origin);
        blur = course.Blur;
        mostMoments = EventLimits.MomentsIn(system.Model);
        epoch = BitConverter.DoubleToInt64Bits(course.Origin - system.StartTime);

        var after = course.Origin + (course.Before is null ? -blur : blur);
        var channels = system.Channels;
        timetable = new(channels, evaluator, after, course.Origin + course.Duration, blur);
        alarms =
        [
            .. channels
                .Where(one => one.Event.Trigger is OnCondition)
                .Select(one => new Alarm(one) { IsSelfDriven = plan.Drifts(one.Event) && !system.Model.HasNoise }),
        ];
        var random = channels.Where(one => one.Event.Trigger is AtRandom).ToLookup(one => plan.IsPooled(one.Event));
        pool = random[true].Any() ? new([.. random[true]], evaluator, epoch) : null;
        Wait[] waits = [.. random[false].Select(NewWait)];
        steadyWaits = Array.FindAll(waits, wait => !plan.Drifts(wait.Channel.Event));
        driftingAlarms = Array.FindAll(alarms, alarm => plan.Drifts(alarm.Channel.Event));
        search = plan.Watched.Length == 0
            ? null
            : new(system, course, evaluator, driftingAlarms, [.. waits.Except(steadyWaits)]);

        var lastSeen = course.Before is null ? course.Origin : stepClock.JustAfter(0);
        evaluator.MoveWith(lastSeen, course.Before ?? course.Start, plan.OfTriggers);
        foreach (var alarm in alarms)
        {
            alarm.Holds = alarm.HoldsIn(evaluator);
        }
    }

    public double Next
    {
        get
        {
            var planned = timetable.Next - course.Origin;
            var byChance = Math.Min(soonest.Time, pool?.Time ?? double.PositiveInfinity);
            return Math.Min(byChance, planned >= course.Duration - blur ? double.PositiveInfinity : planned);
        }
    }

    public bool AreSought => search is not null;

    public double Search(IStep step) => search?.Search(step) ?? double.PositiveInfinity;

    public bool Pass(IStep step)
    {
        search?.Pass(step, dueAlarms, dueWaits);
        return dueAlarms.Count + dueWaits.Count > 0;
    }

    public bool WouldFire(double time, ReadOnlySpan<double> values)
    {
        if (driftingAlarms.Length == 0)
        {
            return false;
        }

        evaluator.MoveWith(course.Origin + time, values, plan.OfTriggers);
        return Array.Exists(driftingAlarms, alarm => !alarm.Holds && alarm.HoldsIn(evaluator));
    }

    public void Fire(Journey journey)
    {
        var clock = course.Origin + journey.Time;
        GatherDue(journey.Time, clock);
        Channel? last = null;
        while (true)
        {
            // A random event's rate is needed only once the last has fired.
            if (alarms.Length > 0 || (due.Count == 0 && (steadyWaits.Length > 0 || pool is not null)))
            {
                evaluator.MoveWith(stepClock.JustAfter(journey.Time), journey.Values, plan.OfTriggers);
                ReadAlarms(journey.Time, clock);
            }

            if (!due.TryDequeue(out var firing, out _))
            {
                break;
            }

            last = firing.Channel;
            if (++firings > EventLimits.Firings)
            {
                throw EventFaults.TooMany(last, evaluator, EventLimits.Firings, clock);
            }

            setter.Apply(firing, journey.Values);
            journey.SettleLosses();
        }

        if (last is not null)
        {
            CountMoment(last, journey.Time, clock);
        }

        ReadSteadyRates(journey.Time, clock);
        pool?.Renew(firings, journey.Time, clock);
    }

    private void CountMoment(Channel last, double time, double clock)
    {
        if (++moments > mostMoments)
        {
            throw EventFaults.TooMany(last, evaluator, mostMoments, clock);
        }

        var crowd = mostMoments / EventLimits.CrowdsInLimit;
        if (moments % crowd == 0)
        {
            countedAt = time - countedAt >= EventLimits.CrowdedShare * course.Duration
                ? time
                : throw EventFaults.Crowded(last, evaluator, crowd, clock);
        }
    }

    private Wait NewWait(Channel channel) => new(channel, Wait.KeyOf(channel, evaluator, epoch));

    private void GatherDue(double time, double clock)
    {
        while (timetable.Next is var planned && planned - course.Origin <= time + blur)
        {
            var (channel, number) = timetable.Take();
            due.Enqueue(new(channel, planned, (ulong)number), channel.Order);
        }

        var span = soonest.Time <= time ? soonest.Delay : pool?.Time <= time ? pool.Delay : time - lastJump;
        foreach (var wait in steadyWaits)
        {
            wait.Remaining = Math.Max(0, Math.FusedMultiplyAdd(-span, wait.Rate, wait.Remaining));
        }

        lastJump = time;
        if (soonest.Time <= time)
        {
            dueWaits.Add(soonest.Wait!);
        }

        if (pool?.Time <= time)
        {
            var (channel, number) = pool.Take();
            Queue(channel, number, clock);
        }

        foreach (var wait in dueWaits)
        {
            Queue(wait.Channel, wait.Number, clock);
            wait.Renew();
        }

        foreach (var alarm in dueAlarms)
        {
            Raise(alarm, time, clock);
        }

        dueWaits.Clear();
        dueAlarms.Clear();
    }

    private void ReadAlarms(double time, double clock)
    {
        foreach (var alarm in alarms)
        {
            var holds = alarm.HoldsIn(evaluator);
            if (holds && !alarm.Holds)
            {
                Raise(alarm, time, clock);
            }

            alarm.Holds = holds;
        }
    }

    private void Raise(Alarm alarm, double time, double clock)
    {
        if (alarm.FiresEndlessly(time, course.Duration))
        {
            throw EventFaults.Endless(alarm.Channel, evaluator, clock);
        }

        Queue(alarm.Channel, alarm.Firings, clock);
    }

    private void Queue(Channel channel, int number, double clock) =>
        due.Enqueue(new(channel, clock, Draws.Keyed((ulong)epoch, number)), channel.Order);

    private void ReadSteadyRates(double time, double clock)
    {
        soonest = Never;
        foreach (var wait in steadyWaits)
        {
            wait.Rate = wait.Channel.Evaluate(wait.Term, evaluator);
            if (wait.Rate is not (>= 0 and < double.PositiveInfinity))
            {
                throw EventFaults.BadRate(wait.Channel, evaluator, wait.Rate, clock);
            }

            if (wait.Rate > 0 && wait.Remaining / wait.Rate is var delay && delay < soonest.Delay)
            {
                soonest = (wait, time + delay, delay);
            }
        }
    }
}
