using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Equations;

/// <summary>The events of one course whose times are known ahead. Times are on the model's clock.</summary>
internal sealed class Timetable
{
    private readonly PriorityQueue<Series, double> waiting = new();

    /// <param name="after">Only later times count.</param>
    /// <param name="end">The course's.</param>
    /// <exception cref="NumericalFailureException">A time makes no sense, or there are too many.</exception>
    public Timetable(IEnumerable<Channel> channels, BoundModel bound, double after, double end, double blur)
    {
        var firings = 0.0;
        var mostOfOne = EventLimits.MomentsIn(bound.Model);
        foreach (var channel in channels)
        {
            double Value(Term term) => channel.Evaluate(term, bound) is var value && double.IsFinite(value)
                ? value
                : throw new NumericalFailureException($"A time of {channel.NameIn(bound)} is not a finite number.");
            var series = channel.Event.Trigger switch
            {
                AtTimes at => Listed(channel, [.. at.Times.Select(Value).Order()], after),
                AtIntervals every => Regular(channel, every, Value, bound, after, blur),
                _ => null,
            };
            if (series is null)
            {
                continue;
            }

            var count = series.CountUpTo(end);
            firings += count;
            if (count > mostOfOne || firings > EventLimits.Firings)
            {
                throw new NumericalFailureException(
                    $"In this run {channel.NameIn(bound)} would fire {Math.Max(count, firings):g3} times, and the "
                    + $"limit is {(count > mostOfOne ? mostOfOne : EventLimits.Firings):N0}. "
                    + "Lengthen its interval, or shorten the run.");
            }

            waiting.Enqueue(series, series.Time);
        }
    }

    public double Next => waiting.TryPeek(out _, out var time) ? time : double.PositiveInfinity;

    /// <summary>Removes the next firing.</summary>
    /// <returns>Its channel, and its number among all of that channel's since the model's start.</returns>
    public (Channel Channel, long Number) Take()
    {
        var series = waiting.Peek();
        var number = series.Number++;
        waiting.DequeueEnqueue(series, series.Time);
        return (series.Channel, number);
    }

    private static Series Listed(Channel channel, double[] times, double after) => new(
        channel,
        number => number < times.Length ? times[number] : double.PositiveInfinity,
        time => times.Count(one => one <= time),
        after);

    private static Series Regular(
        Channel channel, AtIntervals every, Func<Term, double> value, BoundModel bound, double after, double blur)
    {
        var times = Recurrence.Of(every, value, bound.Inputs.StartTime, blur);
        return times.Interval > 0
            ? new(channel, times.TimeOf, times.CountUpTo, after)
            : throw new NumericalFailureException(
                $"The interval of {channel.NameIn(bound)} is {times.Interval:g4}, and must be above 0.");
    }

    /// <summary>One channel's times.</summary>
    private sealed class Series(Channel channel, Func<long, double> timeOf, Func<double, double> upTo, double after)
    {
        public Channel Channel => channel;

        /// <summary>Of the next one.</summary>
        public long Number { get; set; } = (long)upTo(after);

        public double Time => timeOf(Number);

        public double CountUpTo(double end) => upTo(end) - Number;
    }
}
