using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EnsembleCluster.Numerics.Solving.Noise;

namespace EnsembleCluster.Equations.Copies;

/// <summary>A step in which a sum may pass its record. Its levels and loads are turned over on the low side.</summary>
/// <param name="Reach">It is searched if the product of its ends' gaps from the record is under this.</param>
/// <param name="Side">Twice the sum's place, and 1 more for its high side.</param>
/// <param name="Loads">Where its loads begin in <see cref="LaneRanges.Loads"/>. It has at least one.</param>
internal readonly record struct PeakSite(
    Dyadic Middle, float Early, float Late, float Reach, int Side, int Loads, int LoadsEnd);

/// <param name="Key">Of a white noise.</param>
/// <param name="Size">The deviation that it gives the sum over the step.</param>
internal readonly record struct PeakLoad(ulong Key, float Size);

/// <summary>
/// One copy's records, and the steps that may hold better ones. These are searched only at the end, when most have
/// been overtaken.
/// </summary>
internal sealed class LaneRanges(NoisySum[] sums)
{
    private const int FewestToPrune = 64;
    private int pruneAt;

    /// <summary>For each side, the highest level, turned over on the low side.</summary>
    public float[] Records { get; } = new float[2 * sums.Length];

    public List<PeakSite> Sites { get; } = [];

    public List<PeakLoad> Loads { get; } = [];

    public int MostLoads { get; } = sums.Select(sum => sum.Whites.Length).DefaultIfEmpty().Max();

    public void Clear()
    {
        Array.Fill(Records, float.NegativeInfinity);
        Sites.Clear();
        Loads.Clear();
        pruneAt = FewestToPrune;
    }

    /// <summary>Takes a lane's records, and keeps the sites few however long the run is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(Block block, int lane)
    {
        for (var sum = 0; sum < sums.Length; sum++)
        {
            Records[2 * sum] = -(float)block[sums[sum].Lowest, lane];
            Records[(2 * sum) + 1] = (float)block[sums[sum].Highest, lane];
        }

        if (Sites.Count > pruneAt)
        {
            Prune();
            pruneAt = FewestToPrune + (2 * Sites.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prune()
    {
        var sites = CollectionsMarshal.AsSpan(Sites);
        var loads = CollectionsMarshal.AsSpan(Loads);
        var (siteCount, loadCount) = (0, 0);
        foreach (ref readonly var site in sites)
        {
            var record = Records[site.Side];
            if ((record - site.Early) * (record - site.Late) < site.Reach)
            {
                var first = loadCount;
                for (var load = site.Loads; load < site.LoadsEnd; load++)
                {
                    loads[loadCount++] = loads[load];
                }

                sites[siteCount++] = site with { Loads = first, LoadsEnd = loadCount };
            }
        }

        CollectionsMarshal.SetCount(Sites, siteCount);
        CollectionsMarshal.SetCount(Loads, loadCount);
    }

    /// <returns>An empty range, from infinity down, if no step was in the window.</returns>
    public (double Lowest, double Highest) Of(int sum)
    {
        var (lowest, highest) = (-Records[2 * sum], Records[(2 * sum) + 1]);
        return sums[sum].IsLogarithm ? (Portable.Exp(lowest), Portable.Exp(highest)) : (lowest, highest);
    }
}
