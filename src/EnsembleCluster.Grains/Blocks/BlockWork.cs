using System.Diagnostics;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Grains.Reuse;

namespace EnsembleCluster.Grains.Blocks;

/// <summary>
/// The arithmetic of one block, on its worker's thread. A block that turns out far slower or larger than planned is cut
/// short, so that neither a kill nor another run ever waits on it for long.
/// </summary>
internal sealed class BlockWork(
    Assignment assignment, IStudy study, BlockVetting? vetting, Borrower? borrower, RunnerTelemetry telemetry)
{
    private const int MostValues = 1 << 19;

    private const double MostOverrun = 2.5;

    private readonly CancellationToken stopped = assignment.Stopped;

    // The user's code is vetted one call at a time.
    private readonly ReplicateGroup? group =
        study.ReplicatesTogether > 1 && vetting is null ? new(assignment, study) : null;

    private bool hasEnded;
    private double seconds;
    private long values;
    private long inSheets;

    /// <summary>What a replicate threw, if one did.</summary>
    public Exception? Error { get; private set; }

    /// <summary>Whether any replicates were computed side by side.</summary>
    public bool HasGrouped { get; private set; }

    /// <inheritdoc cref="IStudy.ReplicatesTogether"/>
    public int ReplicatesTogether => group is null ? 1 : study.ReplicatesTogether;

    private double SecondsLeft => (MostOverrun * assignment.Lease.TargetSeconds) - seconds;

    /// <summary>For each replicate in turn. False if the block ends before it.</summary>
    /// <param name="end">Those before this are asked for too, and may be computed with it.</param>
    public bool TryCompute(long replicate, long end, out ReplicateResult result)
    {
        result = default;
        if (hasEnded || (FromGroup(replicate) ?? Obtain(replicate, end)) is not { } obtained)
        {
            hasEnded = true;
            assignment.WindUp();
            return false;
        }

        result = obtained;
        values += result.Values.Length;
        inSheets += result.Sheets?.Sum(sheet => sheet.Values.Length + sheet.Labels.Length) ?? 0;
        if (values > MostValues || inSheets > Sheet.MostHeldTogether || (SecondsLeft < 0 && group?.HasValues != true))
        {
            assignment.WindUp();
        }

        return true;
    }

    private ReplicateResult? FromGroup(long replicate)
    {
        if (group?.Take(replicate) is not { } ready)
        {
            return null;
        }

        HasGrouped = true;
        telemetry.Computed(group.SecondsEach);
        return ready;
    }

    /// <summary>Null if the block ends before this replicate.</summary>
    private ReplicateResult? Obtain(long replicate, long end)
    {
        if (assignment.WindingUp)
        {
            return null;
        }

        var start = Stopwatch.GetTimestamp();
        assignment.BeginReplicate(replicate, start);
        try
        {
            var result = borrower?.Take(replicate);
            if (result is null && ComputeWithOthers(replicate, end) is { } grouped)
            {
                return grouped;
            }

            result ??= ComputeAlone(replicate);

            // A study may answer a cancellation with a failure, which must not be stored as the replicate's result.
            return stopped.IsCancellationRequested ? null : result;
        }
        catch (Exception error)
        {
            Error = stopped.IsCancellationRequested ? null : error;
            return null;
        }
        finally
        {
            assignment.EndReplicate();
            seconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
        }
    }

    private ReplicateResult? ComputeWithOthers(long replicate, long end)
    {
        if (group is null
            || replicate < group.End
            || !group.Gather(replicate, end, Sheet.MostHeldTogether - inSheets, borrower is null ? null : Borrows))
        {
            return null;
        }

        group.Compute(TimeSpan.FromSeconds(SecondsLeft));
        return FromGroup(replicate);
    }

    private bool Borrows(long replicate) => borrower!.Take(replicate) is not null;

    private ReplicateResult? ComputeAlone(long replicate)
    {
        if (assignment.WindingUp)
        {
            return null;
        }

        var start = Stopwatch.GetTimestamp();
        assignment.BeginReplicate(replicate, start);
        var result = Compute(replicate);
        var elapsed = Stopwatch.GetElapsedTime(start).TotalSeconds;
        if (result is not null)
        {
            telemetry.Computed(elapsed);
        }

        // To reach values that its group has ready, a block overruns by one replicate, and by no second one.
        if (elapsed > SecondsLeft)
        {
            assignment.WindUp();
        }

        return result;
    }

    /// <summary>Null if what this machine makes of it can't be stored.</summary>
    private ReplicateResult? Compute(long replicate)
    {
        if (vetting is null)
        {
            return study.Compute(replicate, stopped);
        }

        if (!vetting.MayCompute(replicate))
        {
            return null;
        }

        var start = Stopwatch.GetTimestamp();
        var result = study.Compute(replicate, stopped);
        stopped.ThrowIfCancellationRequested();
        return vetting.Admits(replicate, result, Stopwatch.GetElapsedTime(start).TotalSeconds) ? result : null;
    }
}
