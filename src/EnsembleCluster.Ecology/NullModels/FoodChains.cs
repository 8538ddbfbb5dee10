using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.NullModels;

/// <summary>
/// A web's three-species food chains, as Bascompte, Melián and Sala (2005) count them. Self-links and both links of a
/// mutual pair take no part. Lists with an entry for each link follow <see cref="FoodWeb.Links"/>.
/// </summary>
public sealed class FoodChains(FoodWeb web)
{
    public FoodWeb Web => web;

    /// <summary>The chains that are made of chosen links alone, given a test of a link's number.</summary>
    public ChainCounts Count(Func<int, bool> chosen)
    {
        var links = SingleLinks(chosen);
        return Count(links, links);
    }

    /// <summary>The same chains, by the species at their top.</summary>
    public IReadOnlyList<ChainCounts> ByTopPredator(Func<int, bool> chosen)
    {
        var links = SingleLinks(chosen);
        var byPredator = links.ToLookup(link => link.Predator);
        return [.. Enumerable.Range(0, web.SpeciesCount).Select(top => Count(
            [.. byPredator[top]], [.. byPredator[top], .. byPredator[top].SelectMany(link => byPredator[link.Prey])]))];
    }

    /// <summary>The chains whose upper link, P eats C, passes one test and whose lower link passes another.</summary>
    public long CountPairs(Func<int, bool> upper, Func<int, bool> lower)
    {
        var below = SingleLinks(lower).ToLookup(link => link.Predator);
        return SingleLinks(upper).Sum(link => (long)below[link.Prey].Count());
    }

    /// <summary>For each link, whether it is the upper or the lower link of some chain.</summary>
    internal bool[] LinksInChains()
    {
        var links = SingleLinks(_ => true);
        var (eats, eaten) =
            (links.Select(link => link.Predator).ToHashSet(), links.Select(link => link.Prey).ToHashSet());
        return [.. web.Links.Select(
            link => IsSingle(link) && (eats.Contains(link.Prey) || eaten.Contains(link.Predator)))];
    }

    internal bool IsSingle(Link link) => !web.Eats(link.Prey, link.Predator);

    internal Link[] SingleLinks(Func<int, bool> chosen) =>
        [.. web.Links.Where((link, i) => chosen(i) && IsSingle(link))];

    /// <summary>
    /// With each diet as a row of bits, the link from P to C tops as many chains as C has prey, and as many with
    /// omnivory as the two rows have bits in common. A null model spends its time here.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal unsafe ChainCounts Count(ReadOnlySpan<Link> upper, ReadOnlySpan<Link> all)
    {
        // Rows are padded to four words, which the inner loop takes at once.
        nint words = (web.SpeciesCount + 255) / 256 * 4;
        var length = checked((int)((words + 1) * web.SpeciesCount));
        var scratch = ArrayPool<ulong>.Shared.Rent(length);
        Array.Clear(scratch, 0, length);
        ulong chains = 0, omnivory = 0;
        fixed (ulong* diets = scratch)
        {
            var preyCounts = diets + (words * web.SpeciesCount);
            foreach (var link in all)
            {
                diets[(link.Predator * words) + (link.Prey >> 6)] |= 1UL << link.Prey;
                preyCounts[link.Predator]++;
            }

            foreach (var link in upper)
            {
                chains += preyCounts[link.Prey];
                ulong* top = diets + (link.Predator * words), middle = diets + (link.Prey * words), end = top + words;
                do
                {
                    omnivory += (uint)(BitOperations.PopCount(top[0] & middle[0])
                        + BitOperations.PopCount(top[1] & middle[1])
                        + BitOperations.PopCount(top[2] & middle[2])
                        + BitOperations.PopCount(top[3] & middle[3]));
                    top += 4;
                    middle += 4;
                }
                while (top < end);
            }
        }

        ArrayPool<ulong>.Shared.Return(scratch);
        return new((long)chains, (long)omnivory);
    }
}
