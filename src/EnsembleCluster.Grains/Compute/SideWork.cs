namespace EnsembleCluster.Grains.Compute;

/// <summary>
/// Arithmetic other than replicates, such as loading a study or fitting its regression. It has a few threads of its
/// own, so that it neither waits behind a long replicate nor holds up a grain.
/// </summary>
internal sealed class SideWork : IDisposable
{
    private readonly SemaphoreSlim threads = new(4);

    public async Task<T> RunAsync<T>(Func<T> work)
    {
        await threads.WaitAsync();
        try
        {
            return await Task.Factory.StartNew(
                work,
                CancellationToken.None,
                TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
                TaskScheduler.Default);
        }
        finally
        {
            threads.Release();
        }
    }

    public void Dispose() => threads.Dispose();
}
