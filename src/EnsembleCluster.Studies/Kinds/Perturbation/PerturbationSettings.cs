using System.ComponentModel;
using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Studies.Kinds.Perturbation;

[LeadingKeys(
    "disturbance.type", "disturbance.species", "disturbance.factor", "disturbance.rate", "disturbance.length",
    "web.file", "web.model", "web.species", "web.connectance", "web.count", "replicates", "settle", "duration",
    "model.name", "model.file", "model.parameters", "masses.model", "masses.ratio", "feeding.hillExponent", "seed")]
internal sealed record PerturbationSettings : WholeWebSettings
{
    public PerturbationSettings()
    {
        Web = new() { Count = 50 };

        // The measures turn on differences of 1% and less, which the standard precision does not promise.
        Solver = new() { Precision = SolverPrecision.High };
    }

    [Description("Runs on each web. Each settles once, and goes on both untouched and disturbed.")]
    [Within(1, MostReplicates)]
    [ChangesNoReplicate]
    public int Replicates { get; init; } = 10;

    [Description("How long a web runs before it is disturbed.")]
    [Within(0, LongestDuration)]
    public double Settle { get; init; } = 10_000;

    [Description("How long it runs from then on.")]
    [Within(0, LongestDuration, OpenMin = true)]
    public double Duration { get; init; } = 10_000;

    [Description("What is done, and to which species. A pulse or a press that chooses none acts on all.")]
    public DisturbanceSettings Disturbance { get; init; } = new();

    public override double RunLength() => Settle + Duration;

    public override RunSpan LongestRun(int species) => new(0, RunLength()) { Parts = "settle and then duration" };
}

internal enum DisturbanceType
{
    Pulse,
    Press,
    Invasion,
}

internal sealed record DisturbanceSettings : SpeciesChoice
{
    [Description("A pulse multiplies biomass once, a press adds mortality, and an invasion adds a species.")]
    public DisturbanceType Type { get; init; }

    [Description("Disturb the chosen species one at a time, each in a replicate of its own, in place of all at once.")]
    public bool Each { get; init; }

    [Description("For pulse: what the biomass is multiplied by. 0 removes the species.")]
    [Within(0, 1e6)]
    public double Factor { get; init; } = 0.5;

    [Description("For press: the extra share of the biomass that dies per unit of time.")]
    [Within(0, 100)]
    public double Rate { get; init; } = 0.1;

    [Description("For press: how long it lasts. Without this it never ends.")]
    [Within(0, CommunitySettings.LongestDuration, OpenMin = true)]
    public double? Length { get; init; }

    [Description("For invasion: the invader's biomass on arrival.")]
    [Within(0, BiomassSettings.Greatest, OpenMin = true)]
    public double Biomass { get; init; } = 1e-6;

    public bool IsInvasion() => Type is DisturbanceType.Invasion;
}
