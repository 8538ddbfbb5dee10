using static EnsembleCluster.Equations.Copies.FormulaKind;

namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// Finds what a step could miss between its samples of some formulas: a switch, for which a model takes the ordinary
/// path, or a function that can turn a steady argument into a pulse or a fast wave, beside which steps are kept short.
/// </summary>
internal sealed class Smoothness
{
    // The most that one step may change a wave's angle, the logarithm of a divisor, and that of a power.
    private const double MostTurn = 0.5;
    private const double MostDivisorChange = 0.5;
    private const double MostPowerChange = 1;

    // A power whose logarithm is beyond this is as good as 0 or infinite.
    private const double Negligible = 40;

    private readonly HashSet<Formula> moving, free, populations;
    private readonly List<Formula> all;

    private Smoothness(UnrolledModel model, Formula[] rates, Formula[] formulas, bool areRates)
    {
        all = Formula.AndAllInputs(formulas);
        populations = [.. model.States[..model.Populations]];
        Formula[] sources = [model.Time, .. model.States.Where((_, place) => rates[place].Value != 0)];
        moving = DependingOn(sources);
        free = areRates ? DependingOn(sources.Except(populations)) : moving;
    }

    public bool HasSwitch => all.Exists(formula => formula.Kind switch
    {
        Less when formula.Inputs is [{ Value: 0 }, var right] && populations.Contains(right) => false,
        LessOrEqual when formula.Inputs is [var left, { Value: 0 }] && populations.Contains(left) => false,
        Less or LessOrEqual or Floor or Ceiling or Round => moving.Contains(formula),
        Min or Max or Abs => free.Contains(formula),
        _ => false,
    });

    /// <summary>A step's error shows how its rates bend with the populations, which never pass through 0.</summary>
    public static Smoothness OfRates(UnrolledModel model, Formula[] rates) => new(model, rates, rates, areRates: true);

    /// <summary>No error is found for an output, so its every input is watched.</summary>
    public static Smoothness OfOutputs(UnrolledModel model, Formula[] rates, Formula[] outputs) =>
        new(model, rates, outputs, areRates: false);

    /// <summary>For each sharp function, the inverse of the longest step that follows it. It may be NaN.</summary>
    /// <param name="inTime">Gives a formula's rate of change.</param>
    public IEnumerable<Formula> Paces(Rewriting inTime)
    {
        Formula OfPower(Formula logarithm) => inTime.Of(logarithm).Magnitude()
            / Formula.Of(Max, MostPowerChange, (logarithm.Magnitude() - Negligible) * 0.5);
        Formula OfDivisor(Formula divisor) => (inTime.Of(divisor) / divisor).Magnitude() * (1 / MostDivisorChange);

        return all.Where(moving.Contains).Select(formula => (formula.Kind, formula.Inputs) switch
        {
            (Sin or Cos, [var angle]) => inTime.Of(angle).Magnitude() * (1 / MostTurn),
            (Exp or ExpLess1, [var exponent]) => OfPower(exponent),
            (Power, [var radix, var exponent]) when free.Contains(formula) =>
                OfPower(exponent * Formula.Of(Log, radix)),
            (Divide, [_, var divisor]) when free.Contains(divisor) => OfDivisor(divisor),
            (Log or Sqrt, [var operand]) when free.Contains(operand) => OfDivisor(operand),
            _ => null,
        }).OfType<Formula>();
    }

    private HashSet<Formula> DependingOn(IEnumerable<Formula> sources)
    {
        HashSet<Formula> found = [.. sources];
        foreach (var formula in all.Where(formula => formula.Inputs.Any(found.Contains)))
        {
            found.Add(formula);
        }

        return found;
    }
}
