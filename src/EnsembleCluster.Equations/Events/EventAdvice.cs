using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Equations;

/// <summary>Finds, before a run, the events that won't do what their author is likely to expect.</summary>
internal static class EventAdvice
{
    /// <param name="bound">Moved to its start.</param>
    /// <exception cref="NumericalFailureException">An event's times make no sense, or are too many.</exception>
    public static List<string> On(BoundModel bound, double length)
    {
        var (start, end) = (bound.Inputs.StartTime, bound.Inputs.StartTime + length);
        var blur = 1e-12 * (Math.Abs(start) + length);
        List<string> advice = [];
        foreach (var channels in Channel.AllOf(bound).GroupBy(channel => channel.Event.Written.Source))
        {
            var one = channels.First().Event;
            var problem = one.Trigger switch
            {
                OnCondition when channels.Any(channel => new Alarm(channel).HoldsIn(bound)) =>
                    $"the condition of {one.Name} holds at the start. It fires only when it turns true, so not until "
                    + $"it has been false. To have it fire at the start too, multiply it by (t > {start}).",
                AtTimes or AtIntervals when new Timetable(channels, bound, start - blur, end, blur).Next > end + blur =>
                    $"{one.Name} never fires, since none of its times lies in the run, from t = {start} to {end}.",
                _ => null,
            };
            if (problem is not null)
            {
                advice.Add(channels.Key.Remark(0, problem));
            }
        }

        return advice;
    }
}
