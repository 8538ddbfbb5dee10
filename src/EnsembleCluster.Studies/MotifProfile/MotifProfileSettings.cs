using System.ComponentModel;
using EnsembleCluster.Studies.NullModels;
using EnsembleCluster.Studies.Running;
using EnsembleCluster.Studies.Settings;

namespace EnsembleCluster.Studies.MotifProfile;

internal sealed record MotifProfileSettings : RewiringSettings
{
    [Description("The web whose triads are counted.")]
    public WebFile Web { get; init; } = new();

    [Description("Rewired webs.")]
    [Within(1, Numbering.MostReplicates)]
    public int Replicates { get; init; } = 1_000;
}
