using EnsembleCluster.Reports.Methods;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Kinds.Robustness;
using static EnsembleCluster.Reports.Methods.CommunityMethods;

namespace EnsembleCluster.Reports.Kinds.Robustness;

internal static class RobustnessMethods
{
    private static readonly Source Dunne = new(
        "Dunne, Williams and Martinez",
        2002,
        "Network structure and biodiversity loss in food webs: robustness increases with connectance. Ecology "
        + "Letters 5: 558–567.");

    public static string Of(Account<RobustnessSettings> study) => FoodWebs(study.As<WholeWebSettings>())
        + $"We removed species one at a time {study.Cite(Dunne)}, in "
        + $"{study.Count(s => s.Replicates, "sequence")} for each web and order: "
        + $"{study.Either(s => RobustnessTerms.All.Choices[("order", Design.TextOf(s.Order))].ToLowerInvariant())}. "
        + study.Where(s => s.SpareProducers, _ => "Producers were never removed. ")
        + study.Where(s => !s.IsDynamic(), topological =>
            "In the topological analysis, a consumer was lost with its last path to a producer"
            + topological.Where(s => s.DietLoss < 1, _ =>
                $", or once it had lost {topological.Of(s => 100 * s.DietLoss)}% of its diet")
            + ". "
            + topological.Where(s => s.IsByMass(), byMass => Masses(byMass.As<CommunitySettings>())))
        + study.Where(s => s.IsDynamic(), dynamic =>
            $"In the dynamic analysis, a web settled for {dynamic.Of(s => s.Settle)} time units, and ran for "
            + $"{dynamic.Of(s => s.Duration)} after each removal. "
            + CommunityMethods.Dynamics(dynamic.As<CommunitySettings>()))
        + "Robustness, R50, was the share of species that had been removed when half were gone. ";
}
