using System.ComponentModel;
using EnsembleCluster.Formats.Webs;
using EnsembleCluster.Studies.Settings;

namespace EnsembleCluster.Studies.Communities.Choices;

internal enum WebRule
{
    Niche,
    Cascade,
    GeneralisedNiche,
}

internal sealed record WebChoice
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

    [Description("Webs generated at each design point.")]
    [Within(1, 1_000_000)]
    public int Count { get; init; } = 250;

    [Description("Your own web, in place of generated ones.")]
    public DataPath? File { get; init; }

    [Description("Which way the file's links run, where its headers don't say.")]
    public Direction? Direction { get; init; }

    [Description("Species of the file to leave out, with their links.")]
    public IReadOnlyList<string> Exclude { get; init; } = [];
}
