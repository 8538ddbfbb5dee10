namespace EnsembleCluster.Equations;

/// <summary>An event that fires when a condition turns true.</summary>
internal sealed class Alarm(Channel channel)
{
    // Firings close in on one moment if so many gaps in a row have shrunk, down to this share of the run.
    private const int ShrinkingGaps = 4;
    private const double LeastGap = 1e-9;

    private readonly Term condition = ((OnCondition)channel.Event.Trigger).Term;
    private double lastFiring, lastGap, countedAt;
    private int shrunk;

    public Channel Channel => channel;

    public bool Holds { get; set; }

    public int Firings { get; private set; }

    /// <summary>Whether the state alone brings it on. Chance may set it off in a burst that ends by itself.</summary>
    public bool IsSelfDriven { get; init; }

    public bool HoldsIn(BoundModel bound) => channel.Evaluate(condition, bound) is not (0 or double.NaN);

    /// <summary>Counts a firing, and says whether they now come without end.</summary>
    public bool FiresEndlessly(double time, double duration)
    {
        var gap = time - lastFiring;
        shrunk = gap < lastGap ? shrunk + 1 : 0;
        lastFiring = time;
        lastGap = gap;
        if (++Firings % EventLimits.Crowded != 0)
        {
            return IsSelfDriven && shrunk >= ShrinkingGaps && gap < LeastGap * duration;
        }

        var span = time - countedAt;
        countedAt = time;
        return span == 0 || (IsSelfDriven && span < EventLimits.CrowdedShare * duration);
    }
}
