using static EnsembleCluster.Equations.Copies.FormulaKind;

namespace EnsembleCluster.Equations.Copies;

/// <summary><see cref="Draws"/> as formulas. A key is 64 bits in a lane of doubles.</summary>
internal static class KeyedFormulas
{
    /// <summary>2^52. A smaller whole number that is put in its low bits is added to it.</summary>
    public const double Whole = 1L << 52;

    public const ulong FirstFactor = 0xBF58476D1CE4E5B9, SecondFactor = 0x94D049BB133111EB;

    private const long Gamma = unchecked((long)Draws.GoldenGamma);

    public static Formula Plus(Formula bits, long addend) => Formula.Of(AddBits, bits, Formula.OfBits(addend));

    public static Formula Times(Formula bits, ulong factor) =>
        Formula.Of(MultiplyBits, bits, Formula.OfBits((long)factor));

    /// <summary>The counter after this one.</summary>
    public static Formula Next(Formula counter) => Plus(counter, Gamma);

    /// <inheritdoc cref="WaitDraws.BitsAt"/>
    public static Formula BitsAt(Formula counter)
    {
        var half = Times(counter ^ (counter >>> 30), FirstFactor);
        return Times(half ^ (half >>> 27), SecondFactor);
    }

    /// <inheritdoc cref="Draws.Keyed"/>
    public static Formula Keyed(Formula key, Formula branch) =>
        Mix(Formula.Of(AddBits, key, Times(Plus(branch, 1), Draws.GoldenGamma)));

    /// <summary>Of a law that needs no rejection.</summary>
    public static Formula Draw(Distribution distribution, Formula first, Formula second, Formula key, int[] at)
    {
        key = at.Aggregate(key, (outer, index) => Mix(Plus(outer, unchecked(Gamma * (index + 1)))));
        var uniform = Uniform(Next(key));
        if (distribution == Distribution.Uniform)
        {
            return first + ((second - first) * uniform);
        }

        var angle = 2 * Math.PI * Uniform(Next(Next(key)));
        var normal = first + (second * Formula.Of(Sqrt, -2 * Formula.Of(Log, 1 - uniform)) * Formula.Of(Cos, angle));
        return distribution == Distribution.Normal ? normal : Formula.Of(Exp, normal);
    }

    private static Formula Mix(Formula counter)
    {
        var bits = BitsAt(counter);
        return bits ^ (bits >>> 31);
    }

    // Of its 53 bits, the highest doesn't fit beside the others.
    private static Formula Uniform(Formula counter)
    {
        var bits = Mix(counter);
        var low = ((bits << 1 >>> 12) | Whole) - Whole;
        var high = ((bits >>> 63) | Whole) - Whole;
        return (low * (0.5 / Whole)) + (high * 0.5);
    }
}
