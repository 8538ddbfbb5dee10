namespace EnsembleCluster.Grains.Compute;

/// <summary>One dedicated thread, which does what is posted to it in order.</summary>
internal sealed class Worker
{
    // Recursive numerics get the room that they would have on a main thread.
    private const int StackBytes = 8 << 20;

    private readonly Queue<Action?> queue = new();

    public Worker(int number) =>
        new Thread(Run, StackBytes) { Name = $"worker {number}", IsBackground = true }.UnsafeStart();

    public void Post(Action work) => Enqueue(work);

    public void Stop() => Enqueue(null);

    private void Enqueue(Action? work)
    {
        lock (queue)
        {
            queue.Enqueue(work);
            Monitor.Pulse(queue);
        }
    }

    private void Run()
    {
        while (Take() is { } work)
        {
            work();
        }
    }

    private Action? Take()
    {
        lock (queue)
        {
            while (queue.Count == 0)
            {
                Monitor.Wait(queue);
            }

            return queue.Dequeue();
        }
    }
}
