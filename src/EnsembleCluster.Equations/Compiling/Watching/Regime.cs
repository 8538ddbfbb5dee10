namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Which form of a model's rates holds for now: the level of each switch, and the surfaces along which the state
/// slides. It changes between steps, and never within one.
/// </summary>
internal sealed class Regime
{
    // A flip may move the arguments of the switches behind it, and so on.
    private const int MostRounds = 8;

    // A rule that acts at one remove, as a cull of predators does on their prey, flips ever faster as the state closes
    // in on its threshold. Slack of up to so many blurs then sets a least size to the cycle.
    private const double MostChatterBlurs = 1e5;
    private const double ChatterShareOfRun = 1e-4;

    private readonly Switchboard board;
    private readonly HeldRates held;
    private readonly double duration;
    private readonly Probe<Trend> probe;
    private readonly SideChoice sides;
    private readonly double[] rates, chatter, lastFlips;

    /// <param name="width">The length of a run of rates.</param>
    /// <param name="duration">Of the run, which gives a scale to time.</param>
    public Regime(Tables tables, Switchboard board, HeldRates held, int width, double duration)
    {
        this.board = board;
        this.held = held;
        this.duration = duration;
        probe = new(tables, board.Watchlist, board.Switches);
        sides = new(tables, board, RatesAt, width, duration);
        rates = new double[width];
        chatter = new double[board.Switches.Count];
        lastFlips = [.. board.Levels.Select(_ => double.NegativeInfinity)];
        Relay = new(duration);
    }

    public Relay Relay { get; }

    /// <summary>Null unless the state is sliding.</summary>
    public Blend? Sliding { get; private set; }

    /// <param name="isWatched">Whether steps end at the switches. If not, each is read afresh.</param>
    public void Rates(double clock, ReadOnlySpan<double> state, Span<double> results, bool isWatched)
    {
        if (Sliding is { } blend)
        {
            blend.Solve(clock, state);
            blend.Mix(results);
        }
        else
        {
            RatesAt(clock, state, isWatched ? board.Levels : TrueLevels(clock, state), results);
        }
    }

    /// <summary>Chooses anew, at the start or after something has jumped.</summary>
    /// <param name="isCorner">Whether a table calls for it. However often one does, that is no chatter.</param>
    public void Choose(double clock, ReadOnlySpan<double> state, bool isCorner = false)
    {
        double[] before = [.. board.Levels];
        List<Borderline> borderline;
        double[] previous;
        var rounds = board.Watchlist.IsNested ? MostRounds : 1;
        do
        {
            previous = [.. board.Levels];
            borderline = board.Place(clock, state);
            Sliding = sides.Decide(borderline, clock, state);
        }
        while (--rounds > 0 && !board.Levels.AsSpan().SequenceEqual(previous));

        chatter.CopyTo(board.Slack, 0);
        board.Look(clock, state);
        foreach (var one in borderline)
        {
            if (board.Levels[one.Switch] != before[one.Switch] && !board.IsSliding[one.Switch])
            {
                NoteFlip(one, clock);
            }

            board.Slack[one.Switch] = Math.Max(chatter[one.Switch], Math.Max(one.Blur, 2 * Astray(one)));
        }

        Relay.Stop();
        var unscheduled = borderline.FindAll(one => !IsScheduled(one));
        if (unscheduled.Count > 0
            && ((!isCorner && IsOvertaken(clock, state))
                || unscheduled.Exists(HasStrayed)
                || Sliding?.IsSound(clock, state, unscheduled, 1e-5 * Relay.Step) == false))
        {
            StartRelay(clock, state);
        }
    }

    /// <summary>Follows each step. Returns whether the rates or the state have changed since its end.</summary>
    public bool Arrive(double clock, Span<double> state, bool hasJumped)
    {
        var isHeld = Relay.IsOn || Sliding is not null;
        var isOver = Sliding is not null && SlideTo(clock, state);
        if (Relay.IsOn)
        {
            Relay.CountStep();
            isOver = !Relay.IsOn;
        }

        if (isOver || hasJumped)
        {
            Choose(clock, state);
        }
        else if (Relay.IsOn)
        {
            ReadRule(clock, state);
        }
        else if (Sliding is { Surfaces.Count: > 1 } && IsOvertaken(clock, state))
        {
            StartRelay(clock, state);
        }

        return isHeld;
    }

    // A step runs a little past a switch with the old levels, where a branch such as sqrt(B − 0.6) may have no value.
    private void RatesAt(double clock, ReadOnlySpan<double> state, double[] levels, Span<double> results)
    {
        held(clock, state, levels, results);
        if (results[..probe.Slots.Length].Contains(double.NaN))
        {
            held(clock, state, TrueLevels(clock, state), results);
        }
    }

    // The levels that the switches would have at a moment if none were held.
    private double[] TrueLevels(double clock, ReadOnlySpan<double> state)
    {
        var levels = new double[board.Levels.Length];
        probe.Free(clock, state, levels, _ => true);
        return levels;
    }

    // The side that was chosen for it has been contradicted again and again.
    private bool HasStrayed(Borderline one) => board.Slack[one.Switch] > 10 * MostChatterBlurs * one.Blur;

    private bool IsOvertaken(double clock, ReadOnlySpan<double> state)
    {
        NoteSpeed(clock, state);
        return Relay.IsOvertaken(clock);
    }

    private void NoteSpeed(double clock, ReadOnlySpan<double> state)
    {
        RatesAt(clock, state, board.Levels, rates);
        var fastest = 0.0;
        for (var slot = 0; slot < probe.Slots.Length; slot++)
        {
            fastest = double.MaxNumber(fastest, Math.Abs(rates[slot]) / board.ScaleOf(slot, state[slot]));
        }

        Relay.NoteSpeed(fastest);
    }

    private void StartRelay(double clock, ReadOnlySpan<double> state)
    {
        Sliding = null;
        for (var one = 0; one < board.Levels.Length; one++)
        {
            board.IsSliding[one] = !board.IsScheduled(one);
            board.Slack[one] = board.IsSliding[one] ? 0 : board.Slack[one];
        }

        Relay.Start();
        ReadRule(clock, state);
    }

    private void ReadRule(double clock, ReadOnlySpan<double> state)
    {
        probe.Free(clock, state, board.Levels, one => board.IsSliding[one]);
        NoteSpeed(clock, state);
    }

    // Undoes a step's drift from the surfaces, and returns whether the state has left one.
    private bool SlideTo(double clock, Span<double> state)
    {
        var blend = Sliding!;
        blend.Solve(clock, state);
        blend.Keep();
        blend.Project(state);
        board.Look(clock, state);
        foreach (var surface in blend.Surfaces)
        {
            surface.Set(board.Levels, surface.Share > 0.5);
            surface.Blur = board.Probe.ArgumentOf(surface.First.Switch).Radius;
            foreach (var one in surface.Members)
            {
                board.IsSliding[one.Switch] = surface.IsSliding;
                board.Slack[one.Switch] = Math.Max(board.Probe.ArgumentOf(one.Switch).Radius, 2 * Astray(one));
            }
        }

        return !blend.Surfaces.TrueForAll(surface => surface.IsSliding);
    }

    // How far an argument is from where its level says that it is.
    private double Astray(Borderline one)
    {
        var argument = board.Probe.ArgumentOf(one.Switch).Value;
        return board.IsSliding[one.Switch]
            ? Math.Abs(argument - one.Border)
            : double.MaxNumber(board.Overshoot(one.Switch, Bounds.Exactly(argument)), 0);
    }

    private void NoteFlip(Borderline one, double clock)
    {
        var isChattering = clock - lastFlips[one.Switch] < ChatterShareOfRun * duration;
        var widened = Math.Min(4 * Math.Max(chatter[one.Switch], one.Blur), MostChatterBlurs * one.Blur);
        chatter[one.Switch] = isChattering && !IsScheduled(one) ? widened : chatter[one.Switch] / 2;
        lastFlips[one.Switch] = clock;
    }

    private bool IsScheduled(Borderline one) => board.IsScheduled(one.Switch);
}
