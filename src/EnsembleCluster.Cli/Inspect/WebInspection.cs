using EnsembleCluster.Ecology.Motifs;
using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Formats;
using EnsembleCluster.Formats.Webs;

namespace EnsembleCluster.Cli.Inspect;

/// <summary>Describes a food web.</summary>
internal static class WebInspection
{
    public static Inspection Of(InspectRequest request)
    {
        if (request.Diet is not null)
        {
            throw new BadInputException(
                $"--diet goes with an Ecopath model's table of groups, and {request.File.Name} is not one.");
        }

        var data = WebReader.Read(request.File, request.Direction, "--direction", request.Exclude);
        var (web, diagnosis, levels) = (data.Web, WebDiagnosis.Of(data.Web), TrophicLevels.Of(data.Web));
        var all = Enumerable.Range(0, web.SpeciesCount).ToArray();
        var description = new Description(
            data.Format,
            data.Direction,
            web.SpeciesCount,
            web.LinkCount,
            web.Connectance,
            data.HasWeights,
            all.Count(species => web.Eats(species, species)),
            diagnosis.Components,
            levels.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Max(),
            TriadCensus.Of(web).Motifs,
            data.Notes,
            diagnosis.Problems(web),
            [.. all.Select(
                at => new Node(web.Names[at], web.PreyOf(at).Length, web.PredatorsOf(at).Length, levels[at]))]);
        return new(description, Lines(data.Name, description));
    }

    private static IEnumerable<string> Lines(string name, Description web)
    {
        string Listing(string what, Func<Node, bool> test) => web.Nodes.Where(test).ToList() is [_, ..] found
            ? $"{what} ({found.Count:N0}): {Wording.Names(found.Select(node => node.Name))}"
            : $"{what}: none";

        return
        [
            name,
            "",
            .. Terminal.Align(
            [
                ["Species", $"{web.Species:N0}"],
                ["Links", $"{web.Links:N0}"],
                ["Connectance, L/S^2", $"{web.Connectance:0.0000}"],
                ["Self-links", $"{web.SelfLinks:N0}"],
                ["Separate parts", $"{web.Components:N0}"],
                ["Highest trophic level", double.IsNaN(web.MaxTrophicLevel) ? "none" : $"{web.MaxTrophicLevel:0.00}"],
                ["Food chains", $"{web.Motifs.Chain:N0}"],
                ["Omnivory", $"{web.Motifs.Omnivory:N0}"],
                ["Exploitative competition", $"{web.Motifs.Exploitative:N0}"],
                ["Apparent competition", $"{web.Motifs.Apparent:N0}"],
                ["Other triads", $"{web.Motifs.Other:N0}"],
            ]),
            "",
            Listing("Producers", node => node.Prey == 0),
            Listing("Top predators", node => node is { Prey: > 0, Predators: 0 }),
            "",
            .. web.Notes,
            .. web.Problems.Select(problem => $"Warning: {problem}"),
        ];
    }

    /// <param name="TrophicLevel">NaN for a species with no path to a producer.</param>
    private sealed record Node(string Name, int Prey, int Predators, double TrophicLevel);

    private sealed record Description(
        string Format,
        Direction Direction,
        int Species,
        int Links,
        double Connectance,
        bool Weighted,
        int SelfLinks,
        int Components,
        double MaxTrophicLevel,
        MotifCounts Motifs,
        IReadOnlyList<string> Notes,
        IReadOnlyList<string> Problems,
        IReadOnlyList<Node> Nodes);
}
