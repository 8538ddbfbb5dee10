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
