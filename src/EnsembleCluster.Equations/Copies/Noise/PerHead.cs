using static EnsembleCluster.Equations.Copies.FormulaKind;

namespace EnsembleCluster.Equations.Copies;

/// <summary>Divides formulas by a population, cancelling it from each term that has it as a factor.</summary>
internal sealed class PerHead(Row population)
{
    private readonly Dictionary<Formula, bool> cancels = [];
    private readonly Dictionary<Formula, Formula> quotients = [];

    /// <summary>Whether the population is a factor of every term.</summary>
    public bool Cancels(Formula formula)
    {
        if (!cancels.TryGetValue(formula, out var does))
        {
            cancels[formula] = does = formula == population || formula.Value == 0 || formula.Kind switch
            {
                Add or Subtract or Negate => Array.TrueForAll(formula.Inputs, Cancels),
                Multiply => Array.Exists(formula.Inputs, Cancels),
                Divide => Cancels(formula.Inputs[0]),
                Select => Cancels(formula.Inputs[1]) && Cancels(formula.Inputs[2]),
                _ => false,
            };
        }

        return does;
    }

    public Formula Of(Formula formula)
    {
        if (!quotients.TryGetValue(formula, out var quotient))
        {
            quotients[formula] = quotient = formula == population ? 1 : (formula.Kind, formula.Inputs) switch
            {
                (Add or Subtract or Negate, var terms) => formula.With(Array.ConvertAll(terms, Of)),
                (Multiply, [var left, var right]) when Cancels(left) => Of(left) * right,
                (Multiply, [var left, var right]) when Cancels(right) => left * Of(right),

                // A predator and its prey then share one division.
                (Divide, [var above, var below]) => Of(above) * (1 / below),
                (Select, [var mask, var then, var otherwise]) => mask.Choose(Of(then), Of(otherwise)),
                _ => formula * (1 / (Formula)population),
            };
        }

        return quotient;
    }
}
