using System.Globalization;
using System.Text.Json.Nodes;

namespace EnsembleCluster.Studies.Tests.Persistence;

/// <summary>Reads the outputs of the bioenergetic studies, as a user's script would.</summary>
internal static class Outputs
{
    public static readonly string[] Modules = ["chain", "omnivory", "exploitative", "apparent"];

    public static JsonNode Group(this InProcess run, int group = 0) => run.Summary["groups"]![group]!;

    public static double At(this JsonNode node, string path) =>
        (double?)path.Split('.').Aggregate((JsonNode?)node, (owner, key) => owner![key]) ?? double.NaN;

    public static double At(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    public static JsonNode[] Each(this JsonNode node, string key) => [.. node[key]!.AsArray().Select(item => item!)];

    public static JsonNode Replayed(this InProcess run, long replicate) => JsonNode.Parse(run.Study.Replay(replicate))!;

    /// <summary>For a table with no quoted cells.</summary>
    public static List<Dictionary<string, string>> Records(this InProcess run)
    {
        var lines = run.Csv.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n').Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
