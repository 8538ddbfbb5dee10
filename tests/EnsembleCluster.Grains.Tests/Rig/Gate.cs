namespace EnsembleCluster.Grains.Tests.Rig;

/// <summary>
/// Holds back the replicates from a number on until it is opened, so that a run is sure to be unfinished.
/// </summary>
internal sealed class Gate(long from)
{
    private volatile bool open;

    public void Open() => open = true;

    public void Pass(long replicate, CancellationToken cancellation)
    {
        while (replicate >= from && !open)
        {
            cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(5);
        }
    }
}
