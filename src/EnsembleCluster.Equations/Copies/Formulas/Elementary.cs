using static EnsembleCluster.Equations.Copies.FormulaKind;

namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// Spells out exp, log, powers and waves in operations whose rounding IEEE 754 fixes, each good to a few units in the
/// last place. A power's error grows with its logarithm, and a negative base gives NaN.
/// </summary>
internal sealed class Elementary(bool isSingle)
{
    private const double Ln2 = 0.6931471805599453;

    private int FractionBits => isSingle ? 23 : 52;

    private int Bias => isSingle ? 127 : 1023;

    // Adding this rounds to a whole number, and leaves that in the low bits.
    private double Rounder => 1.5 * (1L << FractionBits);

    /// <summary>Null if the processor has the operation itself.</summary>
    public Formula? Spell(FormulaKind kind, Formula[] inputs) => kind switch
    {
        Exp => Exponential(inputs[0], lessOne: false),
        ExpLess1 => Exponential(inputs[0], lessOne: true),
        Log => Logarithm(inputs[0]),
        Power => inputs[1].IsEqualTo(0).Choose(1, Exponential(inputs[1] * Logarithm(inputs[0]), lessOne: false)),
        Sin => Wave(inputs[0], quarterTurns: 0),
        Cos => Wave(inputs[0], quarterTurns: 1),
        _ => null,
    };

    private static Formula Fma(Formula left, Formula right, Formula addend) =>
        Formula.Of(MultiplyAdd, left, right, addend);

    // The odd and the even terms are summed apart, which halves the wait for the result.
    private static Formula Polynomial(Formula x, int terms, Func<int, double> coefficient)
    {
        var square = x * x;
        Formula EveryOther(int from) => from + 2 < terms
            ? Fma(EveryOther(from + 2), square, coefficient(from))
            : coefficient(from);
        return Fma(EveryOther(1), x, EveryOther(0));
    }

    private static double InverseFactorial(int count) => count < 2 ? 1 : InverseFactorial(count - 1) / count;

    // e^x = 2^n e^r. Past the range of normal numbers it is 0 or infinite.
    private Formula Exponential(Formula x, bool lessOne)
    {
        var rounded = Fma(x, 1 / Ln2, Rounder);
        var power = rounded - Rounder;
        var rest = Reduced(x, power, Ln2, 2.3190468138462996e-17);
        var growth = Fma(Polynomial(rest, isSingle ? 6 : 12, term => InverseFactorial(term + 2)), rest * rest, rest);
        var scale = Formula.Of(AddBits, rounded << FractionBits, 1);
        var inRange = Fma(growth, scale, lessOne ? scale - 1 : scale);
        var (least, most) = ((1 - Bias) * Ln2, Bias * Ln2);
        return (x < least).Choose(lessOne ? -1 : 0, (x > most).Choose(double.PositiveInfinity, inRange));
    }

    // x = 2^n m with m near 1, and ln m = 2 artanh((m - 1) / (m + 1)). A number below the normal range counts as 0.
    private Formula Logarithm(Formula x)
    {
        var shifted = Formula.Of(AddBits, x, Formula.Of(SubtractBits, 1, Math.Sqrt(0.5)));
        var exponent = shifted >>> FractionBits;
        var power = Formula.Of(AddBits, exponent, Rounder) - (Rounder + Bias);
        var near = Formula.Of(SubtractBits, x, Formula.Of(SubtractBits, exponent << FractionBits, 1));
        var ratio = (near - 1) / (near + 1);
        var series = Polynomial(ratio * ratio, isSingle ? 5 : 10, term => 2.0 / ((2 * term) + 1));
        var ofNormal = (x < double.PositiveInfinity).Choose(Fma(power, Ln2, ratio * series), x);
        return (x < Math.ScaleB(1, 1 - Bias)).Choose((x < 0).Choose(double.NaN, double.NegativeInfinity), ofNormal);
    }

    // sin(x + q π / 2) is ± sin r, where r is what is left of that angle past a whole number of half turns.
    private Formula Wave(Formula x, int quarterTurns)
    {
        var rounded = Fma(x, 1 / Math.PI, quarterTurns / 2.0) + Rounder;
        var rest = Reduced(x, rounded - Rounder - (quarterTurns / 2.0), Math.PI, 1.2246467991473532e-16);
        var series = Polynomial(-(rest * rest), isSingle ? 7 : 11, term => InverseFactorial((2 * term) + 1));
        return (rest * series) ^ (rounded << (isSingle ? 31 : 63));
    }

    // x less a multiple of a constant, of which the second part holds what a double can't.
    private Formula Reduced(Formula x, Formula multiple, double constant, double beyond)
    {
        var head = isSingle ? (float)constant : constant;
        return Fma(multiple, -(constant - head + beyond), Fma(multiple, -head, x));
    }
}
