using EnsembleCluster.Reports.Methods;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Kinds.Modules;

namespace EnsembleCluster.Reports.Kinds.Modules;

internal static class ModulesMethods
{
    public static string Of(Account<ModulesSettings> study) =>
        "We ran four three-species modules in isolation: a chain, omnivory, and exploitative and apparent competition "
        + $"{study.Cite(Source.StoufferBascompte)}. {CommunityMethods.Dynamics(study.As<CommunitySettings>())}"
        + $"Each module had {study.Count(s => s.Replicates, "run")} of {study.Of(s => s.Duration)} time units, and "
        + "persisted while all three species were alive. ";
}
