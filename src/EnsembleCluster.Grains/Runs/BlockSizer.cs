namespace EnsembleCluster.Grains.Runs;

/// <summary>Chooses the size of the next block from what recent ones cost. No size changes a result.</summary>
internal sealed class BlockSizer
{
    private const int FirstSize = 32;
    private const int LargestSize = 1 << 15;
    private const double ShortestSeconds = 0.05;

    // What one run grain, one aggregator and a modest store take with ease.
    private const double BlocksPerSecond = 50;

    private double secondsPerReplicate;
    private bool isTakingOver;
    private bool isGrouping;

    /// <summary>A second, and longer on a cluster so large that its blocks would otherwise swamp the store.</summary>
    public static double TargetSeconds(int workers) => Math.Clamp(workers / BlocksPerSecond, 1, 60);

    public void Observe(int replicates, double seconds, bool hasTaken, bool hasGrouped)
    {
        isTakingOver = hasTaken;
        isGrouping |= hasGrouped;
        if (seconds > 0)
        {
            var cost = seconds / replicates;
            secondsPerReplicate = secondsPerReplicate == 0 ? cost : (secondsPerReplicate + cost) / 2;
        }
    }

    /// <summary>Blocks shrink toward the end of a run, so that all workers finish together.</summary>
    public int Next(long uncut, int workers)
    {
        var share = uncut / (3.0 * workers);
        var target = TargetSeconds(workers);
        var size = secondsPerReplicate == 0
            ? Math.Min(share, FirstSize)
            : Math.Clamp(share * secondsPerReplicate, ShortestSeconds * target, target) / secondsPerReplicate;

        // Side by side, a few replicates take no longer than one, however long that is.
        size = isGrouping ? Math.Max(size, Math.Min(Math.Ceiling((double)uncut / workers), FirstSize)) : size;

        // The pace of taking results over says nothing of those that come next, so each worker must still get a share.
        return (int)Math.Clamp(isTakingOver ? Math.Min(size, share) : size, 1, LargestSize);
    }
}
