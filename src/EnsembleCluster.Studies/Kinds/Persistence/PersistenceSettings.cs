using System.ComponentModel;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Studies.Communities.Choices;

namespace EnsembleCluster.Studies.Kinds.Persistence;

[LeadingKeys(
    "web.file", "web.model", "web.species", "web.connectance", "web.count", "replicates", "duration", "model.name",
    "model.file", "model.parameters", "masses.model", "masses.ratio", "feeding.hillExponent", "masses.file",
    "producers.capacity", "harvest.rate", "seed")]
internal sealed record PersistenceSettings : WholeWebSettings
{
    [Description("Runs on each web, each with its own masses, strengths and initial biomasses.")]
    [Within(1, MostReplicates)]
    [ChangesNoReplicate]
    public int Replicates { get; init; } = 125;

    [Description("The length of a run, in units of the producers' growth time, or in the model's own.")]
    [Within(0, LongestDuration, OpenMin = true)]
    public double Duration { get; init; } = 10_000;

    public override double RunLength() => Duration;
}
