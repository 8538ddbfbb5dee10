using static EnsembleCluster.Equations.Copies.FormulaKind;

namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// Regroups the products in sums over links, so that a link costs one multiplication. What all terms have is taken out
/// of the sum. In the rest, what belongs to one species is multiplied first, and so is shared with other sums.
/// </summary>
/// <param name="isOfLink">Whether a factor belongs to a single link.</param>
internal sealed class Factoring(Func<Formula, bool> isOfLink)
{
    private readonly Rewriting sharing = Rewriting.Sharing();

    public Formula Sum(IEnumerable<Formula> terms)
    {
        Formula[] present = [.. terms.Where(term => term.Value != 0)];
        if (present.Length < 2)
        {
            return Formula.Sum(present);
        }

        List<Formula>[] products = [.. present.Select(term => sharing.Of(FactorsOf(term)).ToList())];
        List<Formula> common = [];
        foreach (var factor in products[0].ToArray())
        {
            if (Array.TrueForAll(products, product => product.Contains(factor)))
            {
                Array.ForEach(products, product => product.Remove(factor));
                common.Add(factor);
            }
        }

        return Product(common) * Formula.Sum(products.Select(Product));
    }

    private static IEnumerable<Formula> FactorsOf(Formula term) => (term.Kind, term.Inputs) switch
    {
        (Multiply, [var left, var right]) => FactorsOf(left).Concat(FactorsOf(right)),
        (Divide, [var above, var below]) => FactorsOf(above).Append(1 / below),
        (Negate, [var operand]) => FactorsOf(operand).Append(-1),
        _ => term.Value == 1 ? [] : [term],
    };

    private Formula Product(List<Formula> factors) =>
        factors.OrderBy(isOfLink).Aggregate((Formula)1, (product, factor) => product * factor);
}
