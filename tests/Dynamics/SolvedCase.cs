using System.Text.Json.Nodes;
using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Testing;

/// <summary>A run of the default model with its outcome, in the form that <c>ensemble replay</c> prints.</summary>
internal sealed record SolvedCase(BioenergeticSystem System, double[] ExtinctionTimes, double[] FinalBiomasses)
{
    public const double Duration = 10_000;

    public static SolvedCase Parse(string line)
    {
        var run = JsonNode.Parse(line)!;
        var species = run["species"]!.AsArray();
        var names = species.Select(one => (string)one!["name"]!).ToList();
        var strengths = run["links"]!.AsArray().ToDictionary(
            link => new Link(names.IndexOf((string)link!["predator"]!), names.IndexOf((string)link["prey"]!)),
            link => (double)link!["strength"]!);
        var web = new FoodWeb(names, strengths.Keys);
        double[] Each(string key) => [.. species.Select(one => (double?)one![key] ?? double.NaN)];
        return new(
            new(web, Each("logMass"), web.Links.Select(link => strengths[link]).ToArray(), Each("initialBiomass")),
            Each("extinctionTime"),
            Each("finalBiomass"));
    }
}
