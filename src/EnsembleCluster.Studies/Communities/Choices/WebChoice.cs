using System.ComponentModel;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Studies.Inputs;

namespace EnsembleCluster.Studies.Communities.Choices;

internal enum WebRule
{
    Niche,
    Cascade,
    GeneralisedNiche,
    Allometric,
    NestedHierarchy,
}

internal sealed record WebChoice : WebFile
{
    public const int MostSpecies = 2_000;

    [Description("The model that generates webs, unless a file is given.")]
    public WebRule Model { get; init; }

    [Description("S, the species in each generated web.")]
    [Within(3, MostSpecies)]
    public int Species { get; init; } = 50;

    [Description("C = L / S².")]
    [Within(0, 0.5, OpenMin = true, OpenMax = true)]
    public double Connectance { get; init; } = 0.15;

    [Description("A web is redrawn unless its connectance is within this share of the asked one.")]
    [Within(0, 1)]
    public double Tolerance { get; init; } = 0.03;

    [Description("For generalised-niche: the share of each diet that is one interval. At 1 it is the niche model.")]
    [Within(0, 1)]
    public double Contiguity { get; init; } = 0.8;

    [Added]
    [Description("For allometric: how many of the species are producers. The default is two in five.")]
    [Within(1, MostSpecies)]
    public int? Producers { get; init; }

    [Added]
    [Description("For allometric: the ratio of a consumer's mass to its prey's at which it feeds best.")]
    [Within(1e-3, 1e9)]
    public double OptimalRatio { get; init; } = 100;

    [Added]
    [Description("For allometric: the exponent of the feeding efficiency. A higher one narrows the range of prey.")]
    [Within(0.01, 100)]
    public double Gamma { get; init; } = 2;

    [Added]
    [Description("For allometric: the least feeding efficiency that makes a link.")]
    [Within(0, 1, OpenMin = true, OpenMax = true)]
    public double Cutoff { get; init; } = 0.01;

    [Description("Webs generated at each design point.")]
    [Within(1, 1_000_000)]
    [ChangesNoReplicate]
    public int Count { get; init; } = 250;
}
