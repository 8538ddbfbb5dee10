using System.Runtime.InteropServices;
using EnsembleCluster.Engine.Kinds;

namespace EnsembleCluster.Engine.Replicates;

/// <summary>Finds a replicate from its number. Replicates run by round, then by design point, then by index.</summary>
internal sealed class Numbering
{
    public const long MostReplicates = 1_000_000_000;
    private const int MostEntries = 5_000_000;

    // A stage is a stretch of rounds in which the same points take part. Unless rounds are swept there is one.
    private readonly List<(int FirstRound, int[] Points, long[] Starts)> stages = [];
    private readonly List<long> stageStarts = [];
    private readonly List<long> firstRounds = [];

    public Numbering(IReadOnlyList<(int Rounds, long PerRound)> points, Func<string, BadInputException> refuse)
    {
        var total = points.Sum(point => (double)point.Rounds * point.PerRound);
        int[] lasts = [.. points.Select(point => point.Rounds).Where(rounds => rounds > 0).Distinct().Order()];
        if (total is 0 or > MostReplicates)
        {
            throw refuse($"the study has {total:N0} replicates. It must have from 1 to {MostReplicates:N0}.");
        }

        if ((long)lasts.Length * points.Count > MostEntries)
        {
            throw refuse("the sweep gives its points too many different counts of webs. Give the count one value.");
        }

        foreach (var (first, last) in lasts.Prepend(0).Zip(lasts))
        {
            bool TakesPart(int point) => points[point].PerRound > 0 && points[point].Rounds >= last;
            int[] active = [.. Enumerable.Range(0, points.Count).Where(TakesPart)];
            var starts = new long[active.Length + 1];
            for (var place = 0; place < active.Length; place++)
            {
                starts[place + 1] = starts[place] + points[active[place]].PerRound;
            }

            stages.Add((first, active, starts));
            stageStarts.Add(Count);
            firstRounds.Add(first);
            Count += starts[^1] * (last - first);
        }
    }

    public long Count { get; }

    public (int Point, Position Position) Find(long replicate)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((ulong)replicate, (ulong)Count, nameof(replicate));
        var stage = AtOrBefore(CollectionsMarshal.AsSpan(stageStarts), replicate);
        var (firstRound, points, starts) = stages[stage];
        var (round, offset) = Math.DivRem(replicate - stageStarts[stage], starts[^1]);
        var place = AtOrBefore(starts, offset);
        return (points[place], new(firstRound + (int)round, offset - starts[place]));
    }

    /// <summary>The inverse of <see cref="Find"/>, for a position that the point has.</summary>
    public long NumberOf(int point, Position position)
    {
        var stage = AtOrBefore(CollectionsMarshal.AsSpan(firstRounds), position.Round);
        var (firstRound, points, starts) = stages[stage];
        var place = points.Length > point && points[point] == point ? point : points.AsSpan().BinarySearch(point);
        return stageStarts[stage] + ((position.Round - firstRound) * starts[^1]) + starts[place] + position.Index;
    }

    private static int AtOrBefore(ReadOnlySpan<long> starts, long place)
    {
        var found = starts.BinarySearch(place);
        return found >= 0 ? found : ~found - 1;
    }
}
