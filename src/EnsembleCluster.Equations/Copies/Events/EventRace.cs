namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// Finds each lane's next event, with the arithmetic of the ordinary path. A lane halts, and nothing fires in it, if
/// that event is past its end or a rate makes no sense.
/// </summary>
internal sealed class EventRace
{
    private readonly EventRows rows;
    private readonly TimedChannel[] timed;
    private readonly Dictionary<LaneChannel, Formula> fires = [];
    private readonly Formula span, poolFires;

    public EventRace(UnrolledModel model, EventRows rows, LaneChannel[] channels)
    {
        this.rows = rows;
        timed = [.. channels.OfType<TimedChannel>()];
        var plan = EventPlan.Of(model.Template.Model);
        var random = channels.OfType<RandomChannel>().ToLookup(one => plan.IsPooled(one.Channel.Event));
        Waits = [.. random[false].Select(one => new LaneWait(one, model.Layout))];
        Pool = random[true].Any() ? new([.. random[true]], model.Layout) : null;

        Formula[] delays = [.. Waits.Select(one => one.Delay).Append(Pool?.Delay).OfType<Formula>()];
        var (delay, planned) = (Least(delays), Least(timed.Select(one => one.When)));
        var isPlanned = timed is [] ? Formula.Never : planned < rows.Elapsed + delay;
        IsSound = Waits.Aggregate(Pool?.IsSound ?? rows.End >= 0, (sound, one) => sound & (one.Delay > 0));
        Moment = isPlanned.Choose(planned, rows.Elapsed + delay);
        var isInTime = Pool?.Members.Length == channels.Length
            ? Pool.FiresWithin(rows.End - rows.Elapsed)
            : Moment <= rows.End;
        GoesOn = IsSound & isInTime;
        span = GoesOn.Choose(isPlanned.Choose(planned - rows.Elapsed, delay), 0);

        var isByChance = GoesOn.Unless(isPlanned);
        Formula Wins(Formula own) => delays.Length == 1 ? isByChance : isByChance & (own <= delay);
        foreach (var wait in Waits)
        {
            fires[wait.Channel] = Wins(wait.Delay);
        }

        poolFires = Pool is null ? Formula.Never : Wins(Pool.Delay);
        ShareOut(poolFires, Pool?.Members ?? [], member => Pool!.ReachesNoFurtherThan(member));

        // Events of one moment fire one at a time, in the file's order.
        ShareOut(GoesOn & isPlanned, timed, place => timed[place].IsDueAt(planned));
    }

    public LaneWait[] Waits { get; }

    public LanePool? Pool { get; }

    public Formula Moment { get; }

    /// <summary>Whether the rates are finite and not negative.</summary>
    public Formula IsSound { get; }

    public Formula GoesOn { get; }

    /// <summary>Takes the rows that say when events fall due past the moment.</summary>
    public RowUpdate[] Pass =>
    [
        .. Waits.Take(1).Select(first => new RowUpdate(rows.Owed, Waits.Skip(1).Aggregate(
            (Formula)first.Counter, (other, one) => fires[one.Channel].Choose(one.Counter, other)))),
        .. Waits.SelectMany(one => one.Pass(span, fires[one.Channel])),
        .. timed.Select(one => one.Pass(fires[one])),
    ];

    /// <summary>Comes before the race. It replaces the draws that the last step used up.</summary>
    public RowUpdate[] Draw =>
    [
        .. Waits.Select(one => one.Restock(WaitDraws.Finish(WaitDraws.Begin(KeyedFormulas.BitsAt(rows.Owed))))),
        .. Pool?.Advance ?? [],
    ];

    public Formula Fires(LaneChannel channel) => fires[channel];

    public static Formula Least(IEnumerable<Formula> values) =>
        values.DefaultIfEmpty(double.PositiveInfinity).Aggregate((least, one) => least.AtMost(one));

    /// <summary>The value that the event gives, or else the old one.</summary>
    /// <param name="given">Null for a channel that gives none.</param>
    public Formula After(Formula old, Func<LaneChannel, Formula?> given)
    {
        // The pool's choice doesn't wait for its delay, and neighbours that give the same value need only one test.
        Formula[] pooled = [.. Pool?.Members.Select(one => given(one) ?? old) ?? []];
        var value = pooled.LastOrDefault(old);
        for (var member = pooled.Length - 2; member >= 0; member--)
        {
            if (pooled[member] != pooled[member + 1])
            {
                value = Pool!.ReachesNoFurtherThan(member).Choose(pooled[member], value);
            }
        }

        return timed.Concat<LaneChannel>(Waits.Select(one => one.Channel)).Aggregate(
            value == old ? old : poolFires.Choose(value, old),
            (other, one) => given(one) is { } own ? fires[one].Choose(own, other) : other);
    }

    /// <summary>Gives each lane of a mask to the first channel that claims it, or else to the last.</summary>
    private void ShareOut(Formula open, LaneChannel[] channels, Func<int, Formula> claims)
    {
        foreach (var (place, channel) in channels.Index())
        {
            fires[channel] = place == channels.Length - 1 ? open : open & claims(place);
            open = open.Unless(fires[channel]);
        }
    }
}
