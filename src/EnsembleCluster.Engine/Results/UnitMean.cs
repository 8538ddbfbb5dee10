using System.Runtime.CompilerServices;
using EnsembleCluster.Engine.Kinds;

namespace EnsembleCluster.Engine.Results;

/// <summary>Where a replicate stands among the independent units, which is the same for all its responses.</summary>
internal readonly record struct UnitPlace(int Round, long Key, long Unit)
{
    public static UnitPlace Of(Experiment point, Position position) =>
        new(position.Round, point.UnitKey, point.UnitOf(position));
}

/// <summary>
/// A mean over replicates, with an interval on their independent units. Those are the rounds, such as webs. Where a
/// single round is planned, as in a study of one web, they are the units within it.
/// </summary>
/// <param name="isPooled">Whether several design points are folded into it, one after another in each round.</param>
internal sealed class UnitMean(bool hasOneRound, bool isPooled)
{
    // Pooled points share the draws of each unit, so its values at every point belong together. Batches of units keep
    // those that are still open few.
    private const int Batches = 200;

    private readonly MeanTally byRound = new();
    private MeanTally? withinRound = hasOneRound ? new() : null;

    /// <param name="point">Any of the design points that are folded into it.</param>
    /// <param name="isPooled">Whether there are several.</param>
    public UnitMean(Experiment point, bool isPooled)
        : this(point.Rounds == 1, isPooled)
    {
    }

    public long Count => byRound.Count;

    /// <summary>The rounds that have a value. Points whose units differ count theirs apart.</summary>
    public long Rounds => byRound.Units;

    /// <summary>One that is not finite is left out.</summary>
    public void Add(Experiment from, Position position, double value) => Add(UnitPlace.Of(from, position), value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in UnitPlace place, double value)
    {
        byRound.Add(place.Round, place.Key, value);
        if (withinRound is not null)
        {
            withinRound.Add(isPooled ? 0 : place.Unit, isPooled ? place.Unit % Batches : 0, value);
            if (byRound.Units > 1)
            {
                withinRound = null;
            }
        }
    }

    public Interval Summarise(ValueRange range) => (withinRound ?? byRound).Summarise(range);
}
