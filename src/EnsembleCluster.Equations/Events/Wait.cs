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

    /// <summary>The key of a channel's draws.</summary>
    /// <param name="epoch">Tells a course from those that it goes on from. It is 0 for the first.</param>
    public static ulong KeyOf(Channel channel, BoundModel bound, long epoch)
    {
        var key = bound.KeyOfStream(channel.Event.Stream!.Value);
        return Draws.Keyed(Draws.Keyed(Draws.Keyed(key, channel.First), channel.Second), epoch);
    }

    public void Renew() => Remaining = WaitDraws.Of(WaitDraws.BitsAt(WaitDraws.CounterOf(key, ++Number)));
}
