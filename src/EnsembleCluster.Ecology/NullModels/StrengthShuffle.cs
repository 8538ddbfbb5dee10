using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.NullModels;

/// <summary>
/// The null model of Bascompte, Melián and Sala (2005): the links stay, and their strengths are dealt out anew. Only
/// whether a link is strong matters, so a shuffle is a random choice of which links are. Safe to share between threads.
/// </summary>
public sealed class StrengthShuffle
{
    private readonly FoodChains chains;
    private readonly Link[] pool, alwaysStrong;
    private readonly ulong[] singleInPool;
    private readonly int strongInPool;

    private StrengthShuffle(FoodChains chains, Func<int, bool> strong, Func<int, bool> shuffled)
    {
        this.chains = chains;
        Shuffles = shuffled;
        pool = [.. chains.Web.Links.Where((_, link) => shuffled(link))];
        alwaysStrong = chains.SingleLinks(link => strong(link) && !shuffled(link));
        strongInPool = Enumerable.Range(0, chains.Web.LinkCount).Count(link => strong(link) && shuffled(link));
        singleInPool = new ulong[(pool.Length + 63) / 64];
        for (var place = 0; place < pool.Length; place++)
        {
            singleInPool[place >> 6] |= chains.IsSingle(pool[place]) ? 1UL << place : 0;
        }

        // Both links of a chain are always shuffled. The link that closes it may be one that stays as it is.
        var (inPool, possible) = (chains.Count(shuffled), chains.Count(link => shuffled(link) || strong(link)));
        MeanChains = inPool.Chains * ChanceAllStrong(2);
        MeanOmnivory =
            (inPool.Omnivory * ChanceAllStrong(3)) + ((possible.Omnivory - inPool.Omnivory) * ChanceAllStrong(2));
    }

    /// <summary>Whether the link of that number takes part in the shuffle.</summary>
    public Func<int, bool> Shuffles { get; }

    /// <summary>The exact mean number of strong chains over all shuffles.</summary>
    public double MeanChains { get; }

    public double MeanOmnivory { get; }

    public static StrengthShuffle OverAllLinks(FoodChains chains, Func<int, bool> strong) =>
        new(chains, strong, _ => true);

    /// <summary>The paper's second null model: a link that lies in no chain keeps its strength.</summary>
    public static StrengthShuffle OverChainLinks(FoodChains chains, Func<int, bool> strong)
    {
        var inChain = chains.LinksInChains();
        return new(chains, strong, link => inChain[link]);
    }

    /// <summary>The strong chains of one shuffle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ChainCounts Draw(RandomSource random)
    {
        var bits = singleInPool.Length <= 1024 ? stackalloc ulong[singleInPool.Length] : new ulong[singleInPool.Length];
        RandomSubset.Draw(bits, pool.Length, strongInPool, random);
        var strong = ArrayPool<Link>.Shared.Rent(alwaysStrong.Length + strongInPool);
        alwaysStrong.CopyTo(strong.AsSpan());
        var (count, links) = (alwaysStrong.Length, pool);
        for (var word = 0; word < bits.Length; word++)
        {
            for (var left = bits[word] & singleInPool[word]; left != 0; left &= left - 1)
            {
                strong[count++] = links[(word << 6) + BitOperations.TrailingZeroCount(left)];
            }
        }

        var counts = chains.Count(strong.AsSpan(0, count), strong.AsSpan(0, count));
        ArrayPool<Link>.Shared.Return(strong);
        return counts;
    }

    private double ChanceAllStrong(int links) => strongInPool < links
        ? 0
        : Enumerable.Range(0, links).Aggregate(
            1.0, (chance, drawn) => chance * (strongInPool - drawn) / (pool.Length - drawn));
}
