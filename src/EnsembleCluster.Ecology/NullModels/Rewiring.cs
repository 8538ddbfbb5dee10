using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.NullModels;

/// <summary>
/// A random walk over the webs in which every species keeps its numbers of prey and predators. A step picks two links
/// and swaps their prey, or reverses the three-cycle that they lie in, which no run of swaps can do. A refused move
/// counts as a step: every move is then as likely as its undoing, so the walk settles on the uniform distribution.
/// Self-links stay where they are, and none is made.
/// </summary>
public sealed class Rewiring
{
    private readonly FoodWeb web;
    private readonly bool keepMutual;
    private readonly int words;
    private readonly ulong[] eats;

    // Each mutual pair that is kept together is listed once.
    private readonly Link[] links, pairs;

    private Rewiring(FoodWeb web, bool keepMutual)
    {
        (this.web, this.keepMutual, words) = (web, keepMutual, (web.SpeciesCount + 63) / 64);
        eats = new ulong[words * web.SpeciesCount];
        foreach (var link in web.Links)
        {
            Flip(link.Predator, link.Prey);
        }

        links = [.. web.Links.Where(link => link.Predator != link.Prey && !IsKeptPair(link))];
        pairs = [.. web.Links.Where(link => link.Predator < link.Prey && IsKeptPair(link))];
    }

    /// <summary>The links that can move, with a mutual pair that is kept together as one.</summary>
    public int MovableLinks => links.Length + pairs.Length;

    public static Rewiring KeepingDegrees(FoodWeb web) => new(web, keepMutual: false);

    /// <summary>Single links swap with single ones and mutual pairs with pairs, as in Milo et al. (2002).</summary>
    public static Rewiring KeepingMutualPairs(FoodWeb web) => new(web, keepMutual: true);

    /// <summary>Takes steps from where the walk stands, and returns how many of them moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Walk(long steps, RandomSource random)
    {
        var moves = 0L;
        for (var step = 0L; step < steps && MovableLinks > 0; step++)
        {
            var first = random.NextIndex(MovableLinks);
            var moved = first < links.Length
                ? MoveLinks(ref links[first], ref links[random.NextIndex(links.Length)])
                : SwapPairs(ref pairs[first - links.Length], random.NextIndex(2 * pairs.Length));
            moves += moved ? 1 : 0;
        }

        return moves;
    }

    public FoodWeb ToWeb() => new(web.Names, [
        .. web.Links.Where(link => link.Predator == link.Prey),
        .. links,
        .. pairs,
        .. pairs.Select(pair => new Link(pair.Prey, pair.Predator))]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MoveLinks(ref Link one, ref Link other)
    {
        if (one.Prey == other.Predator)
        {
            return Reverse(ref one, ref other);
        }

        if (!IsFree(one.Predator, other.Prey) | !IsFree(other.Predator, one.Prey))
        {
            return false;
        }

        var prey = one.Prey;
        Redirect(ref one, other.Prey);
        Redirect(ref other, prey);
        return true;
    }

    private bool Reverse(ref Link one, ref Link other)
    {
        var (a, b, c) = (one.Predator, one.Prey, other.Prey);
        if (c == a || !Eats(c, a) || Eats(b, a) || Eats(c, b) || Eats(a, c))
        {
            return false;
        }

        Redirect(ref links[Array.IndexOf(links, new Link(c, a))], b);
        Redirect(ref one, c);
        Redirect(ref other, a);
        return true;
    }

    // The last bit of the choice says which way round the other pair is taken.
    private bool SwapPairs(ref Link one, int choice)
    {
        ref var other = ref pairs[choice >> 1];
        var (a, b) = one;
        var (c, d) = (choice & 1) == 0 ? other : new Link(other.Prey, other.Predator);
        if (!IsFree(a, d) || !IsFree(c, b))
        {
            return false;
        }

        foreach (var (x, y) in (ReadOnlySpan<Link>)[one, other, new(a, d), new(c, b)])
        {
            Flip(x, y);
            Flip(y, x);
        }

        (one, other) = (new(a, d), new(c, b));
        return true;
    }

    private bool IsKeptPair(Link link) => keepMutual && Eats(link.Prey, link.Predator);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFree(int predator, int prey) =>
        (predator != prey) & !Eats(predator, prey) & !(keepMutual && Eats(prey, predator));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Redirect(ref Link link, int prey)
    {
        Flip(link.Predator, link.Prey);
        Flip(link.Predator, prey);
        link = new(link.Predator, prey);
    }

    private bool Eats(int predator, int prey) => ((eats[(predator * words) + (prey >> 6)] >> prey) & 1) != 0;

    private void Flip(int predator, int prey) => eats[(predator * words) + (prey >> 6)] ^= 1UL << prey;
}
