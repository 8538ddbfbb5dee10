using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Equations;

/// <summary>The causes for which events fail a run.</summary>
internal static class EventFaults
{
    public static NumericalFailureException BadRate(Channel channel, BoundModel bound, double rate, double clock) =>
        new(rate < 0
            ? $"The rate of {channel.NameIn(bound)} is negative: {rate:g3} at t = {clock:g6}. "
                + "Write max(0, …) around it if the event should then stop."
            : $"The rate of {channel.NameIn(bound)} is not finite at t = {clock:g6}.");

    public static NumericalFailureException Endless(Channel channel, BoundModel bound, double clock) => new(
        $"Events fire without end: {channel.NameIn(bound)} fires again and again in next to no time, at "
        + $"t = {clock:g6}. Have it move the state well away from its condition.");

    public static NumericalFailureException Crowded(Channel channel, BoundModel bound, int count, double clock) => new(
        $"Events fire without end: {count:N0} came within a millionth of the run, at t = {clock:g6}, the last of them "
        + $"{channel.NameIn(bound)}. Its rate may be far too high, or be growing without bound.");

    public static NumericalFailureException TooMany(Channel channel, BoundModel bound, int limit, double clock) => new(
        $"Events fire without end, or too often: they passed the limit of {limit:N0} at t = {clock:g6}, with "
        + $"{channel.NameIn(bound)}. A population may be growing without bound. If not, shorten the run, or give "
        + "what is so frequent a rate under rates.");

    public static NumericalFailureException TooRestless(double clock) => new(
        $"An event's condition or rate swings or switches too often to be followed, by t = {clock:g6}.");
}
