namespace EnsembleCluster.Equations.Copies;

/// <summary>Makes formulas anew from their leaves up. What they share, their images share too.</summary>
/// <param name="rule">Gets a formula and the images of its inputs, and gives its own.</param>
internal sealed class Rewriting(Func<Formula, Formula[], Formula> rule)
{
    private readonly Dictionary<Formula, Formula> images = [];

    /// <summary>Puts formulas in the place of rows, as when a model's rates are wanted at another state.</summary>
    public static Rewriting Replacing(IEnumerable<Row> rows, IEnumerable<Formula> with)
    {
        var replacing = new Rewriting((formula, inputs) => formula.With(inputs));
        foreach (var (row, image) in rows.Zip(with))
        {
            replacing.images[row] = image;
        }

        return replacing;
    }

    /// <summary>Makes formulas that are built alike into one.</summary>
    public static Rewriting Sharing()
    {
        Dictionary<(FormulaKind, long, Formula?, Formula?, Formula?), Formula> known = [];
        return new((formula, inputs) =>
        {
            var key = (
                formula.Kind,
                formula.Payload,
                inputs.ElementAtOrDefault(0),
                inputs.ElementAtOrDefault(1),
                inputs.ElementAtOrDefault(2));
            return known.TryGetValue(key, out var same) ? same : known[key] = formula.With(inputs);
        });
    }

    public Formula Of(Formula formula)
    {
        if (!images.TryGetValue(formula, out var image))
        {
            images[formula] = image = rule(formula, Array.ConvertAll(formula.Inputs, Of));
        }

        return image;
    }

    public Formula[] Of(IEnumerable<Formula> formulas) => [.. formulas.Select(Of)];
}
