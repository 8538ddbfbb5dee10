using System.ComponentModel;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Studies.Communities.Choices;

namespace EnsembleCluster.Studies.Kinds.Modules;

[LeadingKeys(
    "replicates", "duration", "model.name", "model.file", "model.parameters", "masses.model", "masses.ratio",
    "feeding.hillExponent", "seed")]
internal sealed record ModulesSettings : CommunitySettings
{
    [Description("Runs of each of the four modules.")]
    [Within(1, MostReplicates)]
    [ChangesNoReplicate]
    public int Replicates { get; init; } = 10_000;

    [Description("The length of a run, in units of the producers' growth time, or in the model's own.")]
    [Within(0, LongestDuration, OpenMin = true)]
    public double Duration { get; init; } = 4_000;

    public override double RunLength() => Duration;
}
