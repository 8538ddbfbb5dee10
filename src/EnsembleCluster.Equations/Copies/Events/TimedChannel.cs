namespace EnsembleCluster.Equations.Copies;

/// <summary>A <see cref="Recurrence"/> in lanes: a channel's intervals, or one of its listed times.</summary>
/// <param name="rank">Of that time, in rising order.</param>
internal sealed class TimedChannel(Channel channel, int rank, RowLayout layout, EventRows rows)
    : LaneChannel(channel, layout)
{
    private readonly Row origin = layout.Take(), interval = layout.Take(), last = layout.Take();
    private readonly Row intervals = layout.Take();

    /// <summary>A time that is within the blur of the last event, or of the end, is that very moment.</summary>
    public Formula When
    {
        get
        {
            var isAtEnd = (FromStart >= rows.Duration - rows.Blur) & (FromStart <= rows.Duration + rows.Blur);
            var isNow = FromStart <= rows.Elapsed + rows.Blur;
            var when = isNow.Choose(rows.Elapsed, isAtEnd.Choose(rows.Duration, FromStart));
            return (Clock <= last).Choose(when, double.PositiveInfinity);
        }
    }

    public override Formula Clock => origin + (intervals * interval);

    public override Formula FiringKey => Number;

    private Formula FromStart => Clock - rows.Origin;

    public Formula IsDueAt(Formula moment) => (Clock <= last) & (FromStart <= moment + rows.Blur);

    public RowUpdate Pass(Formula fires) => new(intervals, fires.Choose(intervals + 1, intervals));

    public override void Start(EventCopy copy, BoundModel bound)
    {
        double Value(Term term) => Channel.Evaluate(term, bound);
        var (start, blur) = (copy[rows.Origin], copy[rows.Blur]);
        var times = Channel.Event.Trigger is AtIntervals every
            ? Recurrence.Of(every, Value, start, blur)
            : Recurrence.Once(Channel.Event.Trigger.Terms.Select(Value).Order().ElementAt(rank));
        var past = (long)times.CountUpTo(start - blur);
        copy[origin] = times.Origin;
        copy[interval] = times.Interval;
        copy[last] = times.Last;
        copy[intervals] = past + times.Skipped;
        copy.BitsOf(Number) = (ulong)(past + rank);
    }
}
