using EnsembleCluster.Ecology.Ecopath;

namespace EnsembleCluster.Formats.Ecopath;

public enum ModelFlaw
{
    DietAboveOne,
    DietBelowOne,

    /// <summary>Diets fall short in a model that lists no detritus, which may be all that they lack.</summary>
    DetritusLeftOut,
    EfficiencyOutOfRange,
}

/// <summary>Something doubtful in a balanced model, which doesn't stop its analysis.</summary>
/// <param name="Size">How far the worst group is from what it should be.</param>
public sealed record ModelWarning(ModelFlaw Flaw, double Size, string Message)
{
    // Ecopath's own tolerance for a diet, and room for its single-precision rounding.
    private const double DietTolerance = 0.001 + Rounding;
    private const double Rounding = 1e-5;
    private const int GroupsNamed = 12;

    internal static IReadOnlyList<ModelWarning> About(EcopathModel model)
    {
        var diets = model.Groups.Index()
            .Where(group => group.Item.Kind == GroupKind.Consumer)
            .Select(group => (group.Item.Name, Value: model.DietSum(group.Index)))
            .ToList();
        var efficiencies = model.Groups.Select(group => (group.Name, Value: group.EcotrophicEfficiency ?? 0)).ToList();
        var hasDetritus = model.Groups.Any(group => !group.IsLiving);
        ModelWarning?[] warnings =
        [
            Of(ModelFlaw.DietAboveOne, diets, sum => sum - 1 - DietTolerance,
                "The diet sums to more than 1 for {0}. Diets are used as they are."),
            Of(hasDetritus ? ModelFlaw.DietBelowOne : ModelFlaw.DetritusLeftOut, diets, sum => 1 - DietTolerance - sum,
                "The diet sums to less than 1 for {0}. "
                + (hasDetritus ? "Diets are used as they are." : "The rest may be detritus, which the model omits.")),
            Of(ModelFlaw.EfficiencyOutOfRange, efficiencies, efficiency => efficiency - 1 - Rounding,
                "EE is above 1 for {0}: more is used than is produced."),
            Of(ModelFlaw.EfficiencyOutOfRange, efficiencies, efficiency => -efficiency - Rounding,
                "EE is below 0 for {0}: immigration or decline exceeds all that is eaten and caught."),
        ];
        return [.. warnings.OfType<ModelWarning>()];
    }

    private static ModelWarning? Of(
        ModelFlaw flaw, List<(string Name, double Value)> groups, Func<double, double> excess, string message)
    {
        var worst = groups.Where(group => excess(group.Value) > 0)
            .OrderByDescending(group => excess(group.Value)).ToList();
        var names = string.Join(", ", worst.Take(GroupsNamed)
            .Select(group => $"{Wording.Quote(group.Name)} ({group.Value:0.####})"))
            + (worst.Count > GroupsNamed ? $" and {worst.Count - GroupsNamed} more" : "");
        return worst.Count == 0 ? null : new(flaw, excess(worst[0].Value), message.Replace("{0}", names));
    }
}
