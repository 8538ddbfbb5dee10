namespace EnsembleCluster.Equations;

/// <summary>
/// Random events that share one wait, at the sum of their rates, which then goes to one of them (Gillespie's direct
/// method). A wait has no memory, so it is drawn anew after every firing, even that of an event outside the pool.
/// </summary>
internal sealed class Pool(Channel[] members, BoundModel bound, long epoch)
{
    private readonly ulong key = Wait.KeyOf(members[0], bound, epoch);
    private readonly double[] sums = new double[members.Length];
    private readonly int[] counts = new int[members.Length];
    private int drawnAfter = -1;
    private double choice;

    /// <summary>Of its next firing, if nothing else fires first.</summary>
    public double Time { get; private set; } = double.PositiveInfinity;

    /// <summary>From the last firing until <see cref="Time"/>.</summary>
    public double Delay { get; private set; }

    /// <summary>Reads the rates at the evaluator's state, unless nothing has fired since it last did.</summary>
    /// <param name="firings">Of all events so far.</param>
    public void Renew(int firings, double time, double clock)
    {
        if (firings == drawnAfter)
        {
            return;
        }

        var total = 0.0;
        for (var place = 0; place < members.Length; place++)
        {
            var rate = members[place].Evaluate(((AtRandom)members[place].Event.Trigger).Term, bound);
            sums[place] = total += rate;
            if (!(rate >= 0 && total < double.PositiveInfinity))
            {
                throw EventFaults.BadRate(members[place], bound, rate, clock);
            }
        }

        var bits = WaitDraws.BitsAt(WaitDraws.CounterOf(key, firings));
        drawnAfter = firings;
        choice = (WaitDraws.ChoiceOf(bits) - 1) * total;
        Delay = WaitDraws.Of(bits) / total;
        Time = time + Delay;
    }

    /// <summary>The member that fires at <see cref="Time"/>, and its count of firings with that one.</summary>
    public (Channel Channel, int Number) Take()
    {
        var place = 0;
        while (place < sums.Length - 1 && sums[place] <= choice)
        {
            place++;
        }

        return (members[place], ++counts[place]);
    }
}
