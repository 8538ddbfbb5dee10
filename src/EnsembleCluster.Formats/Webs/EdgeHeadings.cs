using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Webs;

/// <summary>What published edge lists call their columns.</summary>
internal static class EdgeHeadings
{
    public static readonly string[] Weight =
    [
        "strength", "interaction strength", "per capita strength", "per capita interaction strength", "link strength",
        "weight", "weights", "link weight", "edge weight", "value", "flow", "flux", "connection strength",
    ];

    /// <summary>A column that tells several webs in one file apart.</summary>
    public static readonly string[] WebName =
        ["foodweb.name", "foodweb", "web", "network", "network id", "site", "habitat"];

    public static readonly string[] Kind =
        ["interaction.type", "interactionTypeName", "link type", "type", "interaction"];

    /// <summary>What follows "predator" or "prey", the most telling first. A node id separates life stages.</summary>
    private static readonly string[] Endings =
    [
        "nodeid", "", "s", "taxonomy", "name", "species", "speciesname", "scientificname", "taxon", "taxa", "taxonname",
        "sp", "spp", "node", "group", "commonname", "item", "id", "speciesid", "code", "no", "number",
    ];

    public static string[] Predator { get; } = Spellings("predator", "consumer", "pred", "con", "eater");

    public static string[] Prey { get; } = Spellings("prey", "resource", "res", "food");

    /// <summary>The tail and head of an arrow.</summary>
    public static (string, string)[] Arrows { get; } =
    [
        ("from", "to"), ("source", "target"), ("from node", "to node"), ("from id", "to id"), ("src", "dst"),
        ("donor", "recipient"),
    ];

    /// <summary>
    /// Pairs that leave the direction open. Mangal's and GloBI's run either way, by type of interaction.
    /// </summary>
    public static (string, string)[] Open { get; } =
        [("node_from", "node_to"), ("sourceTaxonName", "targetTaxonName"), ("lower", "higher")];

    /// <summary>Pairs that leave the direction open, and could also head the first columns of a matrix.</summary>
    public static (string, string)[] Neutral { get; } =
    [
        ("taxon_1", "taxon_2"), ("V1", "V2"), ("X1", "X2"), ("Var1", "Var2"), ("species1", "species2"),
        ("species a", "species b"), ("sp1", "sp2"), ("node1", "node2"), ("row", "col"), ("column1", "column2"),
    ];

    /// <summary>The direction that a word between two species gives, as in "cod eats herring".</summary>
    public static Direction? OfVerb(string key) => key switch
    {
        "eats" or "preyson" or "feedson" or "consumes" => Direction.PredatorPrey,
        "eatenby" or "iseatenby" or "preyeduponby" => Direction.PreyPredator,
        _ => null,
    };

    public static bool IsOneOf(string text, string[] names) => names.Contains(Heading.BareKey(text));

    private static string[] Spellings(params string[] roles) =>
        [.. Endings.SelectMany(ending => roles.SelectMany(role => new[] { role + ending, ending + role })).Distinct()];
}
