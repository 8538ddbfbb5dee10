using System.ComponentModel;
using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Engine.Settings;

namespace EnsembleCluster.Studies.Communities.Choices;

internal sealed record SolverSettings
{
    [Description("high solves every run at a tight tolerance, and strict by another method too. Both are slower.")]
    public SolverPrecision Precision { get; init; }

    [Description("How many replicates are solved a second time, as a check. Without this, up to 24 are.")]
    [Within(0, 1_000)]
    [Added]
    [ChangesNoReplicate]
    public int? Check { get; init; }
}
