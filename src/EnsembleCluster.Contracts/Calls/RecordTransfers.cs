using EnsembleCluster.Contracts.Storage;

namespace EnsembleCluster.Contracts.Calls;

/// <summary>
/// Moves a run's records a slice at a time. Each slice has the whole of the patience, so a transfer may take any time
/// while bytes keep coming.
/// </summary>
internal sealed class RecordTransfers(IRunGrain run, Patience patience, SliceSizer sending, SliceSizer fetching)
{
    private const int MostRestarts = 5;

    /// <param name="progress">Is told the bytes that have come, and those of the whole record.</param>
    /// <returns>Null if it is a piece of a summary that is no longer kept.</returns>
    public async Task<byte[]?> FetchAsync(RecordName name, Action<int, int>? progress, CancellationToken cancellation)
    {
        byte[]? record = null;
        for (var received = 0; record is null || received < record.Length;)
        {
            var offset = received;
            var slice = await patience.CallAsync(
                () => fetching.MoveAsync(
                    size => run.ReadAsync(name, offset, size), answer => answer?.Bytes.Length ?? 0),
                cancellation);
            if (slice is null)
            {
                return null;
            }

            // An empty slice means that the store is still being read.
            if (!slice.Bytes.IsEmpty)
            {
                record ??= new byte[slice.Total];
                slice.Bytes.CopyTo(slice.Total == record.Length
                    ? record.AsMemory(offset)
                    : throw new ClusterException("The run was deleted and submitted again meanwhile. Try again."));
                received = slice.End;
                progress?.Invoke(received, record.Length);
            }
        }

        return record;
    }

    public async Task<SummaryHead> SummaryHeadAsync(CancellationToken cancellation)
    {
        while (true)
        {
            if (await patience.CallAsync(run.SummaryAsync, cancellation) is { } head)
            {
                return head;
            }
        }
    }

    /// <summary>Starts again if the summary of an unfinished run goes with its silo, or the run finishes.</summary>
    public async Task<RunSummary> FetchSummaryAsync(Action<long, long> progress, CancellationToken cancellation)
    {
        for (var restarts = 0; restarts <= MostRestarts; restarts++)
        {
            var head = await SummaryHeadAsync(cancellation);
            var summary = new RunSummary(head, new(head.Length, head.Digest));
            var isWhole = false;
            try
            {
                isWhole = await FillAsync(summary, progress, cancellation);
            }
            finally
            {
                if (!isWhole)
                {
                    summary.Dispose();
                }
            }

            if (isWhole)
            {
                return summary;
            }
        }

        throw new ClusterException("The run's summary kept changing silos while it was fetched. Try again.");
    }

    /// <summary>Sends a long study ahead of its submission, and again if the silo that holds it is lost.</summary>
    public async Task<RunStatus> SubmitAsync(
        Submission submission, Action<long, long> progress, CancellationToken cancellation)
    {
        var bundle = submission.Bundle;
        if (bundle.Length <= sending.Size)
        {
            return await patience.CallAsync(() => run.SubmitAsync(submission), cancellation);
        }

        if (await patience.CallAsync(() => run.StatusAsync(TimeSpan.Zero), cancellation) is
            { State: RunState.Completed } completed && completed.Analysis == submission.Analysis
            && !(submission.Reuse.RetryFailed && completed.Failed > 0))
        {
            return completed;
        }

        var digest = StudyBundle.Sha256(bundle);
        var withoutBundle = submission with { Bundle = [] };
        var sent = new SentStudy(digest, bundle.Length, Guid.NewGuid());
        for (var restarts = 0; restarts <= MostRestarts; restarts++)
        {
            for (var isHeld = await SendAsync(bundle, digest, progress, cancellation); isHeld;)
            {
                var answer = await patience.CallAsync(() => run.SubmitSentAsync(withoutBundle, sent), cancellation);
                if (answer.Status is { } status)
                {
                    return status;
                }

                isHeld = !answer.IsLost;
            }
        }

        throw new ClusterException(
            "Silos were lost again and again while they received the study. Check whether they ran out of memory.");
    }

    private async Task<bool> FillAsync(RunSummary summary, Action<long, long> progress, CancellationToken cancellation)
    {
        var head = summary.Head;
        for (var piece = 0; piece < head.Pieces; piece++)
        {
            var before = (long)piece * PackedText.PieceLength;
            var length = Math.Min(PackedText.PieceLength, head.Length - before);
            var record = await FetchAsync(
                new(RecordKind.Piece, piece, head.Digest),
                (received, total) => progress(before + (length * received / total), head.Length),
                cancellation);
            if (record is null)
            {
                return false;
            }

            summary.Packed.Add(record);
        }

        return true;
    }

    /// <returns>False if the silo turned out to lack what was sent before.</returns>
    private async Task<bool> SendAsync(
        byte[] bundle, string digest, Action<long, long> progress, CancellationToken cancellation)
    {
        for (var held = 0; held < bundle.Length; progress(held, bundle.Length))
        {
            var offset = held;
            held = await patience.CallAsync(
                () => sending.MoveAsync(
                    size => run.ReceiveAsync(digest, Slice.Of(bundle, offset, size)), answer => answer - offset),
                cancellation);
            if (held <= offset)
            {
                return false;
            }
        }

        return true;
    }
}
