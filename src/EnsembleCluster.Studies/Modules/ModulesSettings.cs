using System.ComponentModel;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Settings;

namespace EnsembleCluster.Studies.Modules;

internal sealed record ModulesSettings : CommunitySettings
{
    [Description("Runs of each of the four modules.")]
    [Within(1, MostReplicates)]
    public int Replicates { get; init; } = 10_000;

    [Description("The length of a run, in units of the producers' growth time.")]
    [Within(0, LongestDuration, OpenMin = true)]
    public double Duration { get; init; } = 4_000;
}
