using EnsembleCluster.Reports.Methods;
using EnsembleCluster.Studies.Kinds.Dynamics;

namespace EnsembleCluster.Reports.Kinds.Dynamics;

internal static class DynamicsMethods
{
    public static string Of(Account<DynamicsSettings> study) =>
        $"We ran the model {study.Either(s => s.Model.Name ?? $"in {CommunityMethods.Name(s.Model.File)}")} from "
        + $"t = {study.Of(s => s.Start)} for {study.Of(s => s.Duration)} units of time. Its equations and parameters "
        + "are given below. "
        + ModelMethods.Losses(study, "A population was lost", "it")
        + $"Means and ranges covered the last {study.Of(s => 100 * s.Window)}% of a run. "
        + ModelMethods.Scheme(study, s => s.Solver.Precision);
}
