using System.ComponentModel;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Studies.Inputs;
using EnsembleCluster.Studies.NullModels;

namespace EnsembleCluster.Studies.Kinds.MotifProfile;

[LeadingKeys("web.file", "web.direction", "replicates", "seed")]
internal sealed record MotifProfileSettings : RewiringSettings
{
    [Description("The web whose triads are counted.")]
    public WebFile Web { get; init; } = new();

    [Description("Rewired webs.")]
    [Within(1, Numbering.MostReplicates)]
    [ChangesNoReplicate]
    public int Replicates { get; init; } = 1_000;

    public override bool HasWebs() => true;
}
