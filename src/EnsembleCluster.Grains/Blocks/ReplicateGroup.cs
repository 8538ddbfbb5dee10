using System.Diagnostics;
using EnsembleCluster.Engine.Recording;

namespace EnsembleCluster.Grains.Blocks;

/// <summary>
/// Replicates that a study computes side by side, and their values until the block comes to them. Once any has ended,
/// the others hold up neither a block that has overrun nor a silo that is stopping. The block then computes the first
/// of those alone, under its own name, or leaves it to the next block.
/// </summary>
internal sealed class ReplicateGroup(Assignment assignment, IStudy study)
{
    // Replicates that began together mostly end together, so the others get a little longer than the first took.
    private const double Grace = 1.5;

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly long[] members = new long[study.ReplicatesTogether];
    private readonly double[]?[] values = new double[study.ReplicatesTogether][];
    private readonly IReadOnlyList<Sheet>?[] sheets = new IReadOnlyList<Sheet>?[study.ReplicatesTogether];
    private int count;
    private int next;
    private int lastEnded = -1;
    private CancellationTokenSource? underWay;
    private long began;
    private TimeSpan? firstEndSeen;

    /// <summary>One past its last member.</summary>
    public long End => count > 0 ? members[count - 1] + 1 : 0;

    /// <summary>Whether any member that the block has yet to come to has its values.</summary>
    public bool HasValues => next <= lastEnded;

    /// <summary>Each ended member's share of the time.</summary>
    public double SecondsEach { get; private set; }

    /// <summary>Starts anew with as many of these replicates as may join. False if they are too few.</summary>
    /// <param name="borrows">Whether a replicate needs no computing. The group ends before the first such.</param>
    /// <param name="room">
    /// How many more numbers and labels the block can hold in sheets. The group ends with the replicate that passes it.
    /// </param>
    public bool Gather(long first, long end, long room, Func<long, bool>? borrows)
    {
        (count, next, lastEnded) = (0, 0, -1);
        for (var replicate = first; replicate < end && count < members.Length && room >= 0; replicate++)
        {
            room -= study.SizeOfSheets(replicate);
            if (study.MayJoinOthers(replicate))
            {
                if (borrows?.Invoke(replicate) == true)
                {
                    break;
                }

                members[count++] = replicate;
            }
            else if (count == 0)
            {
                break;
            }
        }

        count = count > 1 ? count : 0;
        return count > 0;
    }

    /// <param name="patience">The time until the block has overrun.</param>
    public void Compute(TimeSpan patience)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(assignment.Stopped);
        (underWay, began, firstEndSeen) = (cancellation, Stopwatch.GetTimestamp(), null);
        try
        {
            using var watch = new Timer(_ => Look(patience), null, BetweenLooks, BetweenLooks);
            study.ComputeTogether(
                members.AsSpan(0, count), values.AsSpan(0, count), sheets.AsSpan(0, count), cancellation.Token);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Those that have ended are kept.
        }
        finally
        {
            lock (gate)
            {
                underWay = null;
            }
        }

        var ended = count - values.AsSpan(0, count).Count((double[]?)null);
        lastEnded = values.AsSpan(0, count).LastIndexOfAnyExcept((double[]?)null);
        SecondsEach = Stopwatch.GetElapsedTime(began).TotalSeconds / Math.Max(1, ended);
    }

    /// <summary>For each replicate in turn. Null if it is no member, or was left to be computed alone.</summary>
    public ReplicateResult? Take(long replicate)
    {
        if (next == count || members[next] != replicate)
        {
            return null;
        }

        ReplicateResult? taken = values[next] is { } own ? new(own) { Sheets = sheets[next] } : null;
        (values[next], sheets[next]) = (null, null);
        next++;
        return taken;
    }

    private void Look(TimeSpan patience)
    {
        lock (gate)
        {
            if (underWay is null || !values.AsSpan(0, count).ContainsAnyExcept((double[]?)null))
            {
                return;
            }

            var elapsed = Stopwatch.GetElapsedTime(began);
            firstEndSeen ??= elapsed;
            if (Array.IndexOf(values, null, 0, count) is >= 0 and var awaited)
            {
                assignment.BeginReplicate(members[awaited], began);
            }

            if (assignment.WindingUp || (elapsed > patience && elapsed > Grace * firstEndSeen))
            {
                underWay.Cancel();
            }
        }
    }
}
