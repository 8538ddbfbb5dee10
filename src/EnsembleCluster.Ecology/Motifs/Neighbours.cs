using System.Numerics;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Motifs;

/// <summary>How one species is tied to another: a bit for eating it, and a bit for being eaten by it.</summary>
internal enum Tie
{
    None,
    Eats,
    EatenBy,
    Mutual,
}

/// <summary>For each species and each tie, the set of other species so tied to it, as bits.</summary>
internal sealed class Neighbours
{
    public const int Ties = 4;

    private readonly ulong[] bits;

    /// <param name="keep">Links to a species that fails this test are left out.</param>
    public Neighbours(FoodWeb web, Func<int, bool>? keep = null)
    {
        Species = web.SpeciesCount;
        Words = (Species + 63) / 64;
        bits = new ulong[Species * Ties * Words];
        for (var predator = 0; predator < Species; predator++)
        {
            foreach (var prey in keep is null || keep(predator) ? web.PreyOf(predator) : [])
            {
                if (prey != predator && (keep is null || keep(prey)))
                {
                    Row(predator, Tie.Eats)[prey >> 6] |= 1UL << prey;
                    Row(prey, Tie.EatenBy)[predator >> 6] |= 1UL << predator;
                }
            }
        }

        for (var species = 0; species < Species; species++)
        {
            Span<ulong> eats = Row(species, Tie.Eats), eatenBy = Row(species, Tie.EatenBy);
            Span<ulong> mutual = Row(species, Tie.Mutual), none = Row(species, Tie.None);
            for (var word = 0; word < Words; word++)
            {
                none[word] = ~(eats[word] | eatenBy[word]);
                mutual[word] = eats[word] & eatenBy[word];
                eats[word] ^= mutual[word];
                eatenBy[word] ^= mutual[word];
            }

            none[species >> 6] &= ~(1UL << species);
        }
    }

    public int Species { get; }

    public int Words { get; }

    /// <summary>The set for <see cref="Tie.None"/> has its spare bits on, so use it only to mask another.</summary>
    public ReadOnlySpan<ulong> Of(int species, Tie tie) => Row(species, tie);

    public ulong Word(int species, Tie tie, int word) => bits[(((species * Ties) + (int)tie) * Words) + word];

    public IEnumerable<int> Shared(int one, Tie tieOfOne, int other, Tie tieOfOther)
    {
        for (var word = 0; word < Words; word++)
        {
            for (var left = Of(one, tieOfOne)[word] & Of(other, tieOfOther)[word]; left != 0; left &= left - 1)
            {
                yield return (word << 6) + BitOperations.TrailingZeroCount(left);
            }
        }
    }

    private Span<ulong> Row(int species, Tie tie) => bits.AsSpan(((species * Ties) + (int)tie) * Words, Words);
}
