using System.Threading.Channels;

namespace EnsembleCluster.Grains.Compute;

/// <summary>
/// The silo's dedicated threads. Arithmetic on the .NET thread pool would starve the membership probes, and get a busy
/// silo voted dead.
/// </summary>
internal sealed class ComputePool : IDisposable
{
    private readonly Worker[] workers;
    private readonly Channel<Worker> idle = Channel.CreateUnbounded<Worker>();

    public ComputePool(RunnerOptions options)
    {
        workers = [.. Enumerable.Range(0, options.Workers).Select(number => new Worker(number))];
        Array.ForEach(workers, Return);
    }

    public int Workers => workers.Length;

    public int Busy => workers.Length - idle.Reader.Count;

    public async Task WaitForIdleAsync(CancellationToken cancellation) =>
        await idle.Reader.WaitToReadAsync(cancellation);

    /// <summary>For the one who has waited for an idle worker.</summary>
    public Worker Rent() =>
        idle.Reader.TryRead(out var worker) ? worker : throw new InvalidOperationException("No worker is idle.");

    public void Return(Worker worker) => idle.Writer.TryWrite(worker);

    public void Dispose() => Array.ForEach(workers, worker => worker.Stop());
}
