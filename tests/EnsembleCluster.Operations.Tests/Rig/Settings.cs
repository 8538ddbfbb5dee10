using System.Text.Json.Nodes;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace EnsembleCluster.Operations.Tests.Rig;

internal static class Settings
{
    /// <summary>A YAML or JSON file of the checkout, with its anchors merged and every scalar as a string.</summary>
    public static JsonNode Read(string path)
    {
        using var text = File.OpenText(Repository.PathTo(path));
        var document = new Deserializer().Deserialize(new MergingParser(new Parser(text)));
        return System.Text.Json.JsonSerializer.SerializeToNode(document)!;
    }

    /// <summary>Every string under that key, at any depth.</summary>
    public static IEnumerable<string> Under(this JsonNode? node, string key) => node switch
    {
        JsonObject fields =>
            fields.SelectMany(field => field.Key == key ? [(string)field.Value!] : field.Value.Under(key)),
        JsonArray items => items.SelectMany(item => item.Under(key)),
        _ => [],
    };
}
