using System.Diagnostics;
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

    // A reader holds several blocks at once, and these values come in large arrays.
    private const int MostValuesInSheets = 1 << 18;
    private const double MostOverrun = 2.5;

    private readonly CancellationToken stopped = assignment.Stopped;
    private double seconds;
    private long values;
    private long inSheets;

    /// <summary>What a replicate threw, if one did.</summary>
    public Exception? Error { get; private set; }

    /// <summary>False if the block ends before this replicate.</summary>
    public bool TryCompute(long replicate, out ReplicateResult result)
    {
        result = default;
        if (assignment.WindingUp)
        {
            return false;
        }

        var start = Stopwatch.GetTimestamp();
        assignment.BeginReplicate(replicate, start);
        ReplicateResult? taken;
        try
        {
            taken = borrower?.Take(replicate);
            if ((taken ?? Compute(replicate)) is not { } admitted)
            {
                assignment.WindUp();
                return false;
            }

            result = admitted;
        }
        catch (Exception error)
        {
            Error = stopped.IsCancellationRequested ? null : error;
            assignment.WindUp();
            return false;
        }
        finally
        {
            assignment.EndReplicate();
        }

        var elapsed = (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
        if (taken is null)
        {
            telemetry.Computed(elapsed);
        }

        seconds += elapsed;
        values += result.Values.Length;
        inSheets += result.Sheets?.Sum(sheet => sheet.Values.Length + sheet.Labels.Length) ?? 0;
        var isFull = values > MostValues || inSheets > MostValuesInSheets;
        if (isFull || seconds > MostOverrun * assignment.Lease.TargetSeconds)
        {
            assignment.WindUp();
        }

        // A study may answer a cancellation with a failure, which must not be stored as the replicate's result.
        return !stopped.IsCancellationRequested;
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
