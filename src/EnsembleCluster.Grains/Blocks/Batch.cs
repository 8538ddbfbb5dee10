using System.Diagnostics;

namespace EnsembleCluster.Grains.Blocks;

/// <summary>
/// A few milliseconds of consecutive replicates. Their grains join it, and it crosses to the worker's thread and back
/// as one: a crossing for each grain would cost more than a fast replicate does.
/// </summary>
internal sealed class Batch(BlockWork work, long first, int count, int grains)
{
    private static readonly TimeSpan HandOverTime = TimeSpan.FromSeconds(1);

    private readonly TaskCompletionSource gathered = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<int> finished = new();
    private readonly ReplicateResult[] results = new ReplicateResult[count];
    private int absent = grains;
    private volatile int computed;

    /// <summary>Complete when every grain has joined.</summary>
    public Task Gathered => gathered.Task;

    /// <summary>The time that it took on the worker.</summary>
    public TimeSpan Time { get; private set; }

    /// <summary>For each grain, once. Gives how many replicates were computed: all, unless the block was cut.</summary>
    public Task<int> JoinAsync()
    {
        if (Interlocked.Decrement(ref absent) == 0)
        {
            gathered.SetResult();
        }

        return finished.Task;
    }

    /// <summary>The results of these replicates, as far as they are among those computed.</summary>
    public ArraySegment<ReplicateResult> Results(long replicate, int replicates, int computed)
    {
        var offset = (int)(replicate - first);
        return new(results, offset, Math.Clamp(computed - offset, 0, replicates));
    }

    /// <summary>Runs on the worker.</summary>
    public void Compute()
    {
        var start = Stopwatch.GetTimestamp();
        for (var i = 0; i < count && work.TryCompute(first + i, first + count, out results[i]); i++)
        {
            computed = i + 1;
        }

        Time = Stopwatch.GetElapsedTime(start);
        ThreadPool.UnsafeQueueUserWorkItem(static batch => batch.Finish(), this, preferLocal: false);
    }

    /// <summary>For a block that was stopped. A group gets a moment to hand over those that had ended.</summary>
    public void Abandon()
    {
        if (work.ReplicatesTogether > 1)
        {
            _ = Task.Delay(HandOverTime).ContinueWith(_ => Finish(), TaskScheduler.Default);
        }
        else
        {
            Finish();
        }
    }

    /// <summary>Answers the grains with what is computed by now, without waiting for the worker.</summary>
    public void Finish() => finished.TrySetResult(computed);
}
