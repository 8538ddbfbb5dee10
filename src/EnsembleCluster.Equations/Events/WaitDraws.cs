using EnsembleCluster.Equations.Copies;

namespace EnsembleCluster.Equations;

/// <summary>
/// The exponential draws of random events: minus the logarithm of SplitMix64's numbers, to nine digits. Each operation
/// is given for one run and for lanes, with the same bits, so that a run has one path wherever it is solved.
/// </summary>
internal static class WaitDraws
{
    private const int FractionBits = 52;
    private const long One = 1023L << FractionBits, Fraction = (1L << FractionBits) - 1;
    private const long RootOfHalf = 0x3FE6A09E667F3BCD;
    private const double Ln2 = 0.6931471805599453;

    // Taken from a number from 1 to 2, this leaves one that is neither 0 nor 1.
    private const double NearlyOne = 1 - (1.0 / (1L << 53));

    // Chebyshev's fit to -2 artanh(s) / s, in powers of the square of s, from the highest down.
    private static readonly double[] Series =
        [-0.29924390494127545, -0.39974850516434457, -0.6666681533816959, -1.999999998631318];

    public static ulong CounterOf(ulong key, int number) => key + (Draws.GoldenGamma * (ulong)number);

    /// <summary>SplitMix64's mix, less its last shift, which would change none of the 31 highest bits.</summary>
    public static ulong BitsAt(ulong counter)
    {
        var half = (counter ^ (counter >>> 30)) * KeyedFormulas.FirstFactor;
        return (half ^ (half >>> 27)) * KeyedFormulas.SecondFactor;
    }

    public static double Of(ulong bits)
    {
        var (ratio, offset) = Begin(bits);
        var sum = Series[0];
        foreach (var term in Series.AsSpan(1))
        {
            sum = Math.FusedMultiplyAdd(sum, ratio * ratio, term);
        }

        return Math.FusedMultiplyAdd(sum, ratio, offset);
    }

    /// <summary>The draw is Offset - 2 artanh(Ratio), and the ratio is within 0.18 of 0.</summary>
    public static (double Ratio, double Offset) Begin(ulong bits)
    {
        var shifted = BitConverter.DoubleToInt64Bits(AboveOne(bits) - NearlyOne) + (One - RootOfHalf);
        var near = BitConverter.Int64BitsToDouble((shifted & Fraction) + RootOfHalf);
        return ((near - 1) / (near + 1), (1023 - (shifted >>> FractionBits)) * Ln2);
    }

    /// <inheritdoc cref="Begin(ulong)"/>
    public static (Formula Ratio, Formula Offset) Begin(Formula bits)
    {
        var shifted = KeyedFormulas.Plus(AboveOne(bits) - NearlyOne, One - RootOfHalf);
        var near = KeyedFormulas.Plus(shifted & Formula.OfBits(Fraction), RootOfHalf);
        var halvings = (1023 + KeyedFormulas.Whole) - ((shifted >>> FractionBits) | KeyedFormulas.Whole);
        return ((near - 1) / (near + 1), halvings * Ln2);
    }

    public static Formula Finish((Formula Ratio, Formula Offset) begun)
    {
        var square = begun.Ratio * begun.Ratio;
        var sum = Series.Skip(1).Aggregate(
            (Formula)Series[0], (partial, term) => Formula.Of(FormulaKind.MultiplyAdd, partial, square, term));
        return Formula.Of(FormulaKind.MultiplyAdd, sum, begun.Ratio, begun.Offset);
    }

    /// <summary>From 1 up to 2, to go with a draw. The pairs fill their square evenly, down to 2^-32.</summary>
    public static double ChoiceOf(ulong bits) => AboveOne(bits * Draws.GoldenGamma);

    /// <inheritdoc cref="ChoiceOf(ulong)"/>
    public static Formula ChoiceOf(Formula bits) => AboveOne(KeyedFormulas.Times(bits, Draws.GoldenGamma));

    private static double AboveOne(ulong bits) =>
        BitConverter.Int64BitsToDouble((long)(bits >>> (64 - FractionBits)) | One);

    private static Formula AboveOne(Formula bits) => (bits >>> (64 - FractionBits)) | Formula.OfBits(One);
}
