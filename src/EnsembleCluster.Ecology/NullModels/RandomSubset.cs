using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Ecology.NullModels;

internal static class RandomSubset
{
    private const int ChanceBits = 8;

    /// <summary>
    /// Sets exactly <paramref name="chosen"/> of the first <paramref name="count"/> bits, every choice equally likely.
    /// It tosses 64 biased coins at a time, then flips random bits until the number is right. Neither stage tells one
    /// place from another, so the result is uniform, at a fraction of the draws of a shuffle.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Draw(Span<ulong> bits, int count, int chosen, RandomSource random)
    {
        var chance = ((long)chosen << ChanceBits) / Math.Max(count, 1);
        var set = 0;
        for (var word = 0; word < bits.Length; word++)
        {
            var coins = 0UL;
            for (var digit = 0; digit < ChanceBits; digit++)
            {
                coins = ((chance >> digit) & 1) == 1 ? coins | random.NextBits() : coins & random.NextBits();
            }

            var places = count - (word << 6);
            bits[word] = (chosen == count ? ~0UL : coins) & (places < 64 ? (1UL << places) - 1 : ~0UL);
            set += BitOperations.PopCount(bits[word]);
        }

        var unwanted = set > chosen ? 1UL : 0;
        for (var left = Math.Abs(set - chosen); left > 0;)
        {
            var place = random.NextIndex(count);
            var flip = ~((bits[place >> 6] >> place) ^ unwanted) & 1;
            bits[place >> 6] ^= flip << place;
            left -= (int)flip;
        }
    }
}
