using static EnsembleCluster.Equations.Copies.FormulaKind;

namespace EnsembleCluster.Equations.Copies;

/// <summary>Differentiates formulas. A comparison or a rounding has no slope, and a mask stands last.</summary>
internal static class Slopes
{
    /// <summary>How fast formulas change while each of some rows changes at its own speed.</summary>
    public static Rewriting Along(IEnumerable<Row> rows, IEnumerable<Formula> speeds)
    {
        var known = rows.Zip(speeds).ToDictionary(one => (Formula)one.First, one => one.Second);
        return new((formula, slopes) => known.GetValueOrDefault(formula) ?? Of(formula, slopes));
    }

    public static Rewriting By(Row row) => Along([row], [1.0]);

    private static Formula Of(Formula formula, Formula[] slopes)
    {
        if (Array.TrueForAll(slopes, slope => slope.Value == 0))
        {
            return 0;
        }

        var (first, last) = (formula.Inputs[0], formula.Inputs[^1]);
        return formula.Kind switch
        {
            Add or Subtract or Negate => formula.With(slopes),
            Multiply => (slopes[0] * last) + (first * slopes[1]),
            Divide => (slopes[0] - (formula * slopes[1])) * (1 / last),
            Sqrt => slopes[0] * OrZeroAt(first, 0.5 / formula),
            Abs => (first < 0).Choose(-slopes[0], slopes[0]),
            Min or QuickMin => (last < first).Choose(slopes[1], slopes[0]),
            Max or QuickMax => (last > first).Choose(slopes[1], slopes[0]),
            Select => first.Choose(slopes[1], slopes[2]),
            And => slopes[0] & last,
            Exp => formula * slopes[0],
            ExpLess1 => (formula + 1) * slopes[0],
            Log => slopes[0] * (1 / first),
            Power => (slopes[0] * OrZeroAt(first, last * formula / first))
                + (slopes[1] * OrZeroAt(first, formula * Formula.Of(Log, first))),
            Sin => Formula.Of(Cos, first) * slopes[0],
            Cos => -Formula.Of(Sin, first) * slopes[0],
            _ => 0,
        };
    }

    // A lost population stays at 0, where the slope of its root has no use, and would spread NaN.
    private static Formula OrZeroAt(Formula operand, Formula slope) => operand.IsEqualTo(0).Choose(0, slope);
}
