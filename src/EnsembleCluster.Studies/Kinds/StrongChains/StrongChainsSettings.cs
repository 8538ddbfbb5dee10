using System.ComponentModel;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Studies.Inputs;
using EnsembleCluster.Studies.Recording;

namespace EnsembleCluster.Studies.Kinds.StrongChains;

internal enum ShuffledLinks
{
    AllLinks,
    ChainLinks,
}

internal enum RateUnit
{
    Day,
    Year,
}

[LeadingKeys("web.file", "strengths.speciesFile", "threshold", "quantile", "nullModel", "fished", "replicates", "seed")]
internal sealed record StrongChainsSettings : KindSettings
{
    [Description(
        "A web with a number on each link: its strength, or its diet share if strengths.speciesFile is given.")]
    public WebFile Web { get; init; } = new();

    [Description("Computes each link's strength as the predator's Q/B × the diet share / the prey's biomass.")]
    public ComputedStrengths Strengths { get; init; } = new();

    [Description("Shuffles of the strengths.")]
    [Within(1, Numbering.MostReplicates)]
    [ChangesNoReplicate]
    public int Replicates { get; init; } = 50_000;

    [Description("The links whose strengths are shuffled: all, or only those that lie in some chain.")]
    public ShuffledLinks NullModel { get; init; }

    [Description("A link is strong at this strength or more, per day.")]
    [Within(0, double.MaxValue, OpenMin = true)]
    public double Threshold { get; init; } = 1e-3;

    [Description("In place of the threshold: the share of links that are not strong. 0.75 takes the top quarter.")]
    [Within(0, 1, OpenMin = true, OpenMax = true)]
    public double? Quantile { get; init; }

    [Description("Where the classes of strength part, in rising order, for the table of chains by class.")]
    [Within(0, double.MaxValue, OpenMin = true)]
    public IReadOnlyList<double> ClassBreaks { get; init; } = [1e-7, 1e-5, 1e-3];

    [Description("Species whose joint share of the strong chains, as top predators, is reported.")]
    public IReadOnlyList<string> Fished { get; init; } = [];
}

internal sealed record ComputedStrengths
{
    [Description("A table with the columns species, qb and biomass.")]
    public DataPath? SpeciesFile { get; init; }

    [Description("The time unit of that table's Q/B. Strengths are per day.")]
    public RateUnit QbPer { get; init; }

    [Description("Scales each predator's diet to a sum of 1, for diets given as percentages, counts or flows.")]
    public bool NormaliseDiets { get; init; }
}
