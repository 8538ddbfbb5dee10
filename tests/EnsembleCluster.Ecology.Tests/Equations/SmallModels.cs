using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Equations;

namespace EnsembleCluster.Ecology.Tests.Equations;

internal static class SmallModels
{
    /// <summary>Two producers, a grazer of both, and a cannibal that eats the grazer.</summary>
    public static FoodWeb Pond { get; } =
        new(["alga", "weed", "snail", "perch"], [new(2, 0), new(2, 1), new(3, 2), new(3, 3)]);

    /// <param name="lines">Each is "section | key | value", and ; parts them. B gets a rate if none has one.</param>
    public static ModelSource Source(string lines)
    {
        List<(string Section, string Key, string Value)> entries =
        [
            .. lines.Split(';', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split('|', 3, StringSplitOptions.TrimEntries))
                .Select(parts => (parts[0], parts[1], parts[2])),
        ];
        var hasRate = entries.Exists(entry => entry.Section == "rates" && entry.Key.StartsWith('B'));
        return ModelSource.Of(hasRate ? entries : [.. entries, ("rates", "B[i]", "0")]);
    }

    public static ModelInputs InputsOn(FoodWeb web) => new(
        web,
        Enumerable.Range(1, web.SpeciesCount).Select(mass => (double)mass).ToArray(),
        Enumerable.Repeat(1.0, web.LinkCount).ToArray());

    /// <summary>At its start, with biomasses 1, 2, 3 and so on.</summary>
    public static BoundModel Started(string lines, ModelInputs? inputs = null)
    {
        inputs ??= InputsOn(Pond);
        var source = Source(lines) with { Web = inputs.Web };
        var bound = new BoundModel(ModelChecker.Check(source, inputs.Values?.Keys.ToList()), inputs);
        bound.MoveTo(0, bound.Start(inputs.Masses.Span));
        return bound;
    }

    public static double[] Values(this BoundModel bound, string name) =>
        bound.ValuesOf(bound.Model.Quantities.Last(quantity => quantity.Name == name)).ToArray();
}
