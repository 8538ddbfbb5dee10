namespace EnsembleCluster.Equations;

/// <summary>
/// A random event's wait. It fires when the integral of its rate reaches an exponential draw. Each channel has draws of
/// its own, so two runs that differ elsewhere still share them.
/// </summary>
internal sealed class Wait
{
    private readonly ulong key;

    public Wait(Channel channel, ulong key)
    {
        this.key = key;
        Channel = channel;
        Term = ((AtRandom)channel.Event.Trigger).Term;
        Renew();
    }

    public Channel Channel { get; }

    public Term Term { get; }

    /// <summary>What is left of the draw.</summary>
    public double Remaining { get; set; }

    /// <summary>As of the last jump.</summary>
    public double Rate { get; set; }

    /// <summary>How many draws have been made.</summary>
    public int Number { get; private set; }

    public void Renew() => Remaining = -Portable.Log(1 - Draws.Uniform(Draws.Keyed(key, ++Number)));
}

/// <summary>An event that fires when a condition turns true.</summary>
internal sealed class Alarm(Channel channel)
{
    public Channel Channel => channel;

    public Term Term { get; } = ((OnCondition)channel.Event.Trigger).Term;

    public bool Holds { get; set; }

    public int Firings { get; set; }

    /// <summary>When its count of firings last passed a multiple of <see cref="EventLimits.Crowded"/>.</summary>
    public double CountedAt { get; set; }

    public bool HoldsIn(BoundModel bound) => channel.Evaluate(Term, bound) is not (0 or double.NaN);
}
