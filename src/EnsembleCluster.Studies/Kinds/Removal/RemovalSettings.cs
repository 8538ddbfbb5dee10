using System.ComponentModel;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Studies.Kinds.Removal;

[LeadingKeys(
    "web.file", "web.model", "web.species", "web.connectance", "web.count", "replicates", "settle", "duration",
    "model.name", "model.file", "model.parameters", "masses.model", "masses.ratio", "feeding.hillExponent", "seed")]
internal sealed record RemovalSettings : WholeWebSettings
{
    // Each run is a replicate for every species, so fewer webs go a long way.
    public RemovalSettings() => Web = new() { Count = 50 };

    [Description("Runs on each web. Each is settled once, and then loses each of its species in turn.")]
    [Within(1, MostReplicates)]
    [ChangesNoReplicate]
    public int Replicates { get; init; } = 40;

    [Description("How long a web runs before a species is removed.")]
    [Within(0, LongestDuration)]
    public double Settle { get; init; } = 10_000;

    [Description("How long it runs afterwards.")]
    [Within(0, LongestDuration, OpenMin = true)]
    public double Duration { get; init; } = 10_000;

    public override double RunLength() => Settle + Duration;

    public override RunSpan LongestRun(int species) => new(0, RunLength()) { Parts = "settle and then duration" };
}
