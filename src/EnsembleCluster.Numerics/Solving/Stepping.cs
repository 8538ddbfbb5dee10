using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving;

/// <summary>The stepping loop: it moves a model on, and ends a step at a loss, a switch or an event.</summary>
internal sealed unsafe class Stepping<T>
    where T : unmanaged, ILanes<T>
{
    private const int StepsBetweenLooks = 32;

    // Steps this short beside the clock are about to be lost in its rounding.
    private const double Stalling = 1e-11;

    // The share of the time so far that the steps between two looks cover, below which they may be at a pole.
    private const double Crawling = 1e-3;

    private readonly Course course;
    private readonly Model<T> model;
    private readonly StepClock clock;
    private readonly StepCurve<T> curve;
    private readonly Crossings<T> crossings;
    private readonly KeptStep<T> kept;
    private readonly Steppers<T> steppers;
    private readonly IWatch? watch;
    private readonly StepPath<T>? path;
    private readonly double[] lossTimes;

    // What rounding has kept out of the state. Without it a slow variable would stall while the steps are short.
    private readonly T* carry;

    // The length at which to try a step again, so that it ends where something happens.
    private double landing = double.PositiveInfinity;

    // The problem's next corner, on the model's clock, as of the last look.
    private double corner = double.PositiveInfinity;

    private double lookedAt;
    private bool wasTrapped;

    public Stepping(Course course, Model<T> model, double time, double[] lossTimes, Arena arena, double? step = null)
    {
        this.course = course;
        this.model = model;
        this.lossTimes = lossTimes;
        clock = new(course.Origin) { Time = time };
        curve = new(model, arena);
        carry = arena.Take<T>(model.Height);
        crossings = new(model, curve, arena);
        kept = new(model, curve, crossings, clock, arena);
        steppers = new(course, model, curve, clock, step ?? model.FirstStep ?? StepFromRates(arena), arena);
        watch = model.Watch;
        path = watch is null ? null : new(curve, clock);
    }

    public int Steps { get; set; }

    /// <summary>Those that must be sought along each step, if there are any.</summary>
    public IEvents? Events { get; init; }

    /// <summary>Whether the steps have stopped at an event.</summary>
    public bool IsEventDue { get; private set; }

    public double Time => clock.Time;

    public double NextStep => steppers.Step;

    // Only a model with switches reads them, and it is in double precision.
    private Span<double> Slots => T.IsSingle ? [] : new(model.State, model.Height * T.Count);

    /// <returns>False if the course was found futile on the way.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Advance(double end, CancellationToken cancellation)
    {
        var mostSteps = course.Problem.MostSteps;
        var wanted = steppers.Step;
        var stop = HeadFor(end);
        for (; clock.Time < end && !model.IsEmpty && !IsEventDue; Steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Steps % StepsBetweenLooks == StepsBetweenLooks - 1 && !Look())
            {
                return false;
            }

            if (clock.Time >= stop)
            {
                steppers.Step = Math.Max(steppers.Step, wanted);
                stop = HeadFor(end);
            }

            wanted = Math.Min(steppers.Propose(), watch?.LongestStep ?? double.PositiveInfinity);
            if (IsStalling(wanted) && BuryCollapsing())
            {
                continue;
            }

            if (Steps >= mostSteps || !(clock.Time + wanted > clock.Time))
            {
                throw Failure();
            }

            Attempt(wanted, stop);
        }

        // The last step was cut to fit, which says nothing about the next.
        steppers.Step = Math.Max(steppers.Step, wanted);
        return true;
    }

    /// <inheritdoc cref="GrowthGuard{T}.MayHide"/>
    public bool MayHideOscillation() => !model.IsEmpty && steppers.MayHideOscillation();

    public void Read(Span<double> values)
    {
        values.Clear();
        model.Read(model.State, values);
    }

    // Gives the time at which the steps must next stop: the end, or a corner before it.
    private double HeadFor(double end)
    {
        steppers.Continues = false;
        clock.RunTo(end);
        var ahead = course.Problem.NextCorner(clock.At(0));
        var stop = ahead < clock.At(double.PositiveInfinity) ? ahead - course.Origin : end;
        clock.RunTo(stop);
        if (ahead != corner)
        {
            corner = ahead;
            watch?.TurnCorner(clock.At(0), Slots);
        }

        return stop;
    }

    private bool Arrive(double now, bool hasJumped) => watch?.Arrive(now, Slots, hasJumped) == true;

    private bool IsStalling(double step) => step < Stalling * Math.Abs(course.Origin + clock.Time);

    // False if the course is futile.
    private bool Look()
    {
        var isCrawling = clock.Time - lookedAt < Crawling * clock.Time;
        var isTrapped = isCrawling
            && course.Problem.MayHavePoles
            && Pole.Traps(model, clock.At(0), course.ToleranceAt(clock.Time));
        if (isTrapped && wasTrapped)
        {
            throw Failure();
        }

        (lookedAt, wasTrapped) = (clock.Time, isTrapped);
        return !IsFutile();
    }

    private bool IsFutile() =>
        course.IsFutile?.Invoke(new(clock.Time, Steps, lossTimes.AsSpan().Count(double.NaN))) == true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Attempt(double wanted, double end)
    {
        var time = clock.Time;
        var planned = wanted * 1.05 >= end - time ? end - time : wanted;
        var step = Math.Min(planned, landing);
        landing = double.PositiveInfinity;
        step *= watch?.Foresee(path!.Ahead(step)).Share ?? 1;
        var isShortened = step < planned / 2;

        var error = steppers.Try(ref step, course.ToleranceAt(time));
        if (!(error <= 1))
        {
            if (IsStalling(step))
            {
                model.ExcuseFirstChange(curve.Change);
            }

            steppers.Learn(step, error);
            return;
        }

        if (model.Admit(curve.Change) is < 1 and var admitted)
        {
            steppers.Step = step * admitted;
            return;
        }

        var sighting = watch?.Survey(path!.Tried(step)) ?? Sighting.Clear;
        if (sighting.IsBlind)
        {
            steppers.Step = step * sighting.Share;
            return;
        }

        // A step's curve is rougher than its end, so a step that would be cut in its middle is taken again.
        var share = Math.Min(sighting.Share, crossings.Search(clock.At(0), step));
        var due = SeekEvent(step, share, end);
        var lands = course.LandsOnLosses || sighting.IsSwitch || due < share;
        share = Math.Min(share, due);
        if (lands && share is > 0.01 and < 0.94)
        {
            landing = step * share * 1.002;
            return;
        }

        Keep(step, share, EndOf(step, share, end));
        var hasJumped = sighting.IsSwitch || !crossings.Found.IsEmpty;
        if (!IsEventDue && !Arrive(clock.At(0), hasJumped) && !hasJumped)
        {
            steppers.ReuseLastRates();
        }

        // A step that was cut short to land somewhere says nothing about the next.
        if (!isShortened)
        {
            steppers.Learn(step, error);
            steppers.Step = Math.Min(steppers.Step, step * Math.Max(1, 0.9 * sighting.Room));
        }
    }

    private double EndOf(double step, double share, double stop) =>
        step == stop - clock.Time && share == 1 ? stop : clock.Time + (step * share);

    private double SeekEvent(double step, double share, double stop)
    {
        if (Events is null)
        {
            return double.PositiveInfinity;
        }

        kept.Describe(step, share, EndOf(step, share, stop));
        return Events.Search(kept);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(double step, double share, double end)
    {
        kept.Describe(step, share, end);
        foreach (var observer in course.Observers)
        {
            observer.Observe(kept);
        }

        IsEventDue = Events?.Pass(kept) == true;
        for (nint v = 0; v < model.Height; v++)
        {
            T start = model.State[v], change = curve.ChangeBy(share, v) + carry[v];
            var reached = model.State[v] = start + change;
            carry[v] = change - (reached - start);
        }

        if (!crossings.Found.IsEmpty)
        {
            Bury(step, share);
        }

        clock.Time = end;
        model.Accept(clock.At(0));
    }

    private void Bury(double step, double share)
    {
        foreach (var crossing in crossings.Found)
        {
            if (crossing.Share <= share)
            {
                Lose(crossing.Slot, clock.Time + (step * crossing.Share));
            }
        }

        model.AfterLosses(carry);
    }

    private bool BuryCollapsing()
    {
        var now = course.Origin + clock.Time;
        var collapsing = Collapse.Find(model, now);
        if (collapsing.Count == 0)
        {
            return false;
        }

        collapsing.ForEach(slot => Lose(slot, clock.Time));
        model.AfterLosses(carry);
        Arrive(now, hasJumped: true);
        steppers.Step = Collapse.Instant * Math.Abs(now);
        steppers.Continues = false;

        // The loss may have made a condition true.
        IsEventDue = Events is not null;
        return true;
    }

    private void Lose(int slot, double time)
    {
        lossTimes[model.Variables[slot]] = Math.Clamp(time, double.Epsilon, course.Duration);
        T.Write(carry, slot, 0);
        model.Lose(slot);
    }

    // A step in which the fastest variable moves by about a quarter of its scale.
    private double StepFromRates(Arena arena)
    {
        var rates = arena.Take<T>(model.Height);
        model.Rates(course.Origin + clock.Time, model.State, rates);
        T fastest = 0;
        for (nint v = 0; v < model.Height; v++)
        {
            fastest = T.Worse(fastest, T.Abs(rates[v]) * model.ErrorWeight(v, 0));
        }

        // At rest the rates say nothing, and a variable that starts at 0 has no scale yet.
        var step = 0.25 / T.Worst(fastest);
        return double.IsNaN(step) ? 1 : Math.Clamp(step, 1e-12 * course.Duration, 1e-3 * course.Duration);
    }

    private NumericalFailureException Failure()
    {
        var now = course.Origin + clock.Time;
        if (Steps >= course.Problem.MostSteps)
        {
            return new($"The dynamics are too fast for this duration: {Steps} steps reached only t = {now:g3}.");
        }

        var values = new double[course.Start.Length];
        Read(values);
        return new($"The solver's step shrank to nothing at t = {now:g3}: "
            + course.Problem.Diagnose(new(now, values, [])));
    }
}
