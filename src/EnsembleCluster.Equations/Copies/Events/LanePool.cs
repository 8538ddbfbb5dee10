namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// A <see cref="Pool"/> in lanes. Every step uses up a draw, so each is begun a step ahead, and no event waits for it.
/// </summary>
internal sealed class LanePool
{
    private readonly Row counter, bits, ratio, offset, choice;
    private readonly Formula[] sums;
    private readonly Formula wait;

    public LanePool(RandomChannel[] members, RowLayout layout)
    {
        Members = members;
        (counter, bits, ratio, offset, choice) =
            (layout.Take(), layout.Take(), layout.Take(), layout.Take(), layout.Take());
        sums = new Formula[members.Length];
        for (var place = 0; place < sums.Length; place++)
        {
            sums[place] = place == 0 ? members[0].RateOrZero : sums[place - 1] + members[place].Rate;
        }

        wait = WaitDraws.Finish((ratio, offset));
        Delay = wait / sums[^1];
    }

    public RandomChannel[] Members { get; }

    /// <summary>Until it fires, if nothing else does.</summary>
    public Formula Delay { get; }

    public Formula IsSound => (sums[^1] < double.PositiveInfinity)
        & (EventRace.Least([sums[0], .. Members[1..].Select(one => one.Rate)]) >= 0);

    public RowUpdate[] Advance =>
    [
        new(ratio, WaitDraws.Begin(bits).Ratio),
        new(offset, WaitDraws.Begin(bits).Offset),
        new(choice, WaitDraws.ChoiceOf(bits)),
        new(bits, KeyedFormulas.BitsAt(KeyedFormulas.Next(counter))),
        new(counter, KeyedFormulas.Next(counter)),
    ];

    /// <summary>Known sooner than <see cref="Delay"/>, which takes a division.</summary>
    public Formula FiresWithin(Formula span) => wait <= span * sums[^1];

    /// <summary>Where the choice falls on this member or an earlier one.</summary>
    public Formula ReachesNoFurtherThan(int member) => (choice - 1) * sums[^1] < sums[member];

    public void Start(EventCopy copy, BoundModel bound) => Prime(copy, Wait.KeyOf(Members[0].Channel, bound, epoch: 0));

    /// <summary>Takes back the draw of a step in which the lane halted.</summary>
    public void Rewind(EventCopy copy) => Prime(copy, WaitDraws.CounterOf(copy.BitsOf(counter), -1));

    private void Prime(EventCopy copy, ulong next)
    {
        copy.BitsOf(counter) = next;
        copy.BitsOf(bits) = WaitDraws.BitsAt(next);
    }
}
