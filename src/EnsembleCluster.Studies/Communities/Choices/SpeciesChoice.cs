using System.ComponentModel;
using EnsembleCluster.Studies.Settings;

namespace EnsembleCluster.Studies.Communities.Choices;

/// <summary>Some of a web's species: by name, or by a range of trophic levels.</summary>
internal record SpeciesChoice
{
    // A level that is 3 on paper may be solved as 2.9999999999999996.
    private const double Slack = 1e-9;

    [Description("Species by name. In a generated web they are s0, s1 and so on, from the bottom up.")]
    public IReadOnlyList<string> Species { get; init; } = [];

    [Description("Species at this trophic level or above, in the web as it starts. Producers are at 1.")]
    [Within(1, 100)]
    public double? FromLevel { get; init; }

    [Description("Species at this trophic level or below.")]
    [Within(1, 100)]
    public double? ToLevel { get; init; }

    public bool UsesLevels() => FromLevel is not null || ToLevel is not null;

    public bool IsEmpty() => Species.Count == 0 && !UsesLevels();

    public bool Includes(string name, double level) => UsesLevels()
        ? !(level < FromLevel - Slack || level > ToLevel + Slack)
        : Species.Contains(name);
}
