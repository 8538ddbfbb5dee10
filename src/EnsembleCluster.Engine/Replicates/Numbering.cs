using System.Runtime.InteropServices;
using EnsembleCluster.Engine.Kinds;

namespace EnsembleCluster.Engine.Replicates;

/// <summary>
/// Finds a replicate from its number. Replicates run by round, then by design point, then by index. A single round that
/// may be stopped early is cut at its looks instead, and runs by look, then by design point, then by index.
/// </summary>
internal sealed class Numbering
{
    public const long MostReplicates = 1_000_000_000;
    private const int MostEntries = 5_000_000;

    // A stage is a stretch of rounds in which the same points take part. Unless rounds are swept there is one.
    private readonly List<Stage> stages = [];
    private readonly List<long> stageStarts = [];
    private readonly List<long> firstRounds = [];

    // Null unless a single round is cut.
    private readonly long[]? strides;

    /// <param name="cuts">Where a single round is cut. The points' rounds then stand for the steps within it.</param>
    public Numbering(
        IReadOnlyList<(int Rounds, long PerRound)> points,
        Func<string, BadInputException> refuse,
        IReadOnlyList<int>? cuts = null)
    {
        strides = cuts is null ? null : [.. points.Select(point => point.PerRound)];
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

            int[] ends = [.. (cuts ?? []).Where(cut => first < cut && cut < last), last];
            foreach (var (from, to) in ends.Prepend(first).Zip(ends))
            {
                stages.Add(new(from, to - from, active, starts));
                stageStarts.Add(Count);
                firstRounds.Add(from);
                Count += starts[^1] * (to - from);
            }
        }
    }

    public long Count { get; }

    /// <summary>Whether the study's one round is cut at its looks.</summary>
    public bool IsCut => strides is not null;

    public (int Point, Position Position) Find(long replicate) => Find(replicate, out _);

    /// <param name="following">How many of the next replicates are of the same point and round.</param>
    public (int Point, Position Position) Find(long replicate, out long following)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((ulong)replicate, (ulong)Count, nameof(replicate));
        var stage = AtOrBefore(CollectionsMarshal.AsSpan(stageStarts), replicate);
        var (firstRound, rounds, points, starts) = stages[stage];
        if (strides is not null)
        {
            var into = replicate - stageStarts[stage];
            var turn = AtOrBefore(starts, into / rounds);
            following = (starts[turn + 1] * rounds) - into - 1;
            return (points[turn], new(0, (firstRound * strides[points[turn]]) + into - (starts[turn] * rounds)));
        }

        var (round, offset) = Math.DivRem(replicate - stageStarts[stage], starts[^1]);
        var place = AtOrBefore(starts, offset);
        following = starts[place + 1] - offset - 1;
        return (points[place], new(firstRound + (int)round, offset - starts[place]));
    }

    /// <summary>The inverse of <see cref="Find(long)"/>, for a position that the point has.</summary>
    public long NumberOf(int point, Position position)
    {
        var step = strides is null ? position.Round : position.Index / strides[point];
        var stage = AtOrBefore(CollectionsMarshal.AsSpan(firstRounds), step);
        var (firstRound, rounds, points, starts) = stages[stage];
        var place = points.Length > point && points[point] == point ? point : points.AsSpan().BinarySearch(point);
        return stageStarts[stage] + position.Index + (strides is null
            ? ((step - firstRound) * starts[^1]) + starts[place]
            : (starts[place] * rounds) - (firstRound * strides[point]));
    }

    private static int AtOrBefore(ReadOnlySpan<long> starts, long place)
    {
        var found = starts.BinarySearch(place);
        return found >= 0 ? found : ~found - 1;
    }

    /// <param name="Starts">Where each point's replicates begin within one round, and where the last one's end.</param>
    private readonly record struct Stage(int FirstRound, int Rounds, int[] Points, long[] Starts);
}
