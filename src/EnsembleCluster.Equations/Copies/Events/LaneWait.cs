namespace EnsembleCluster.Equations.Copies;

/// <summary>A <see cref="Wait"/> in lanes, for a rate that never changes.</summary>
internal sealed class LaneWait(RandomChannel channel, RowLayout layout)
{
    private readonly Row remaining = layout.Take(), spare = layout.Take(), hasFired = layout.Take();

    public RandomChannel Channel => channel;

    /// <summary>Of the first draw that is not yet made.</summary>
    public Row Counter { get; } = layout.Take();

    /// <summary>Until it fires. It is not above 0 if the rate is negative or not finite.</summary>
    public Formula Delay => field ??= remaining / channel.RateOrZero;

    /// <summary>Takes it through a span, at whose end it may fire.</summary>
    public RowUpdate[] Pass(Formula span, Formula fires) =>
    [
        new(remaining, fires.Choose(spare, Formula.Of(FormulaKind.MultiplyAdd, -span, channel.Rate, remaining))),
        new(Counter, fires.Choose(KeyedFormulas.Next(Counter), Counter)),
        new(hasFired, fires),
    ];

    /// <summary>Keeps a draw if it has just fired. Each is made one firing ahead, so no event waits for it.</summary>
    public RowUpdate Restock(Formula draw) => new(spare, hasFired.Choose(draw, spare));

    public void Start(EventCopy copy, BoundModel bound)
    {
        var key = Wait.KeyOf(channel.Channel, bound, epoch: 0);
        copy[remaining] = WaitDraws.Of(WaitDraws.BitsAt(WaitDraws.CounterOf(key, 1)));
        copy[spare] = WaitDraws.Of(WaitDraws.BitsAt(WaitDraws.CounterOf(key, 2)));
        copy.BitsOf(Counter) = WaitDraws.CounterOf(key, 3);
    }
}
