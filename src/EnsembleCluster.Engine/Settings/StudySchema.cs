using System.Collections;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EnsembleCluster.Engine.Analysis;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Engine.Sweeps;

namespace EnsembleCluster.Engine.Settings;

/// <summary>The JSON Schema of study files, made from the same settings types that read them.</summary>
public static class StudySchema
{
    public static string Text(KindCatalog kinds)
    {
        var schema = new JsonObject
        {
            ["$schema"] = "http://json-schema.org/draft-07/schema#",
            ["title"] = "EnsembleCluster study",
            ["type"] = "object",
            ["required"] = new JsonArray("kind"),
            ["properties"] = new JsonObject { ["kind"] = OneOf(kinds.All.Select(kind => kind.Name)) },
            ["allOf"] = new JsonArray([.. kinds.All.Select(kind => new JsonObject
            {
                ["if"] = new JsonObject
                {
                    ["required"] = new JsonArray("kind"),
                    ["properties"] = new JsonObject { ["kind"] = new JsonObject { ["const"] = kind.Name } },
                },
                ["then"] = OfKind(kind, kinds.PointFile),
            })]),
            ["definitions"] = new JsonObject { ["range"] = Of(Setting.Root(typeof(SweptRange)), null) },
        };
        return schema.ToJsonString(Json.Indented) + "\n";
    }

    private static JsonObject OfKind(StudyKind kind, Type pointFile)
    {
        var schema = Of(Setting.Root(kind.SettingsType), null);
        var swept = Setting.Under(kind.SettingsType)
            .Where(one => !one.Setting.HasKeys)
            .Where(one => !StudySettings.IsOfWholeRun(one.Key))
            .ToList();
        JsonObject Axes(string description)
        {
            var axes = Keys(swept.Select(one => (one.Key, Values(one.Setting))));
            foreach (var (key, map) in Setting.Under(kind.SettingsType).Where(one => one.Setting.Shape == Shape.Map))
            {
                var patterns = axes["patternProperties"]!;
                if (map.Item.Shape != Shape.Group)
                {
                    patterns[$"^{Regex.Escape(key)}\\."] = Values(map.Item);
                    continue;
                }

                foreach (var (inner, setting) in Setting.Under(map.Item.Type))
                {
                    patterns[$"^{Regex.Escape(key)}\\.[^.]+\\.{Regex.Escape(inner)}$"] = Values(setting);
                }
            }

            return Described(description, axes);
        }

        var sample = Described("Design points drawn evenly from ranges.", Of(Setting.Root(typeof(Sampling)), null));
        sample["properties"]!["over"] = Axes(SweepKeys.Over);
        var keys = schema["properties"]!;
        keys["kind"] = true;
        keys["$schema"] = true;
        keys[AnalysisSettings.Key] = AnalysisSettings.Schema();
        keys["sweep"] = Described("Runs the study at many values of its settings.", Keys(
        [
            ("grid", Axes(SweepKeys.Grid)),
            ("together", Axes(SweepKeys.Together)),
            ("table", Described(
                "A file with a design point in each row, and dotted keys as headings.",
                AnyOf(Typed("string"), Of(Setting.Root(pointFile), null)))),
            ("sample", sample),
            ("poolOver", Described(SweepKeys.PoolOver, AnyOf(ListOf(Typed("string")), Typed("string")))),
        ]));
        return schema;
    }

    private static JsonObject Of(Setting setting, object? usual)
    {
        var schema = setting.Shape switch
        {
            Shape.Group => Keys(Setting.AllOf(setting.Type).Select(one =>
                (one.Name, Described(one.Description, Of(one, one.Get(usual ?? setting.Defaults())))))),
            Shape.List when setting.Item.Shape == Shape.Group => ListOf(Of(setting.Item, null)),
            Shape.List => AnyOf(ListOf(Of(setting.Item, null)), Of(setting.Item, null)),
            Shape.Map => new() { ["type"] = "object", ["additionalProperties"] = Of(setting.Item, null) },
            Shape.Choice => OneOf(Choices.NamesOf(setting.Type)),
            Shape.Free => new() { ["type"] = new JsonArray("number", "boolean", "string", "array") },
            Shape.Flag => Typed("boolean"),
            Shape.Number or Shape.WholeNumber => Bounded(setting),
            _ => Typed("string"),
        };
        if (usual is not (null or IEnumerable and not string) && setting.Shape is not (Shape.Group or Shape.Path))
        {
            schema["default"] = JsonSerializer.SerializeToNode(usual, Json.Compact);
        }

        return setting.Optional ? AnyOf(schema, Typed("null")) : schema;
    }

    private static JsonObject Bounded(Setting setting)
    {
        var schema = Typed(setting.Shape == Shape.Number ? "number" : "integer");
        if (setting.Within is { } within)
        {
            Bound(within.OpenMin ? "exclusiveMinimum" : "minimum", within.Min);
            Bound(within.OpenMax ? "exclusiveMaximum" : "maximum", within.Max);
        }

        return schema;

        // Some validators hold bounds as decimals, and can't load a schema with a larger one.
        void Bound(string key, double end)
        {
            if (Math.Abs(end) < (double)decimal.MaxValue)
            {
                schema[key] = end;
            }
        }
    }

    private static JsonObject Values(Setting setting) => setting.IsNumeric || setting.Shape == Shape.Free
        ? AnyOf(ListOf(Of(setting, null)), new() { ["$ref"] = "#/definitions/range" })
        : ListOf(Of(setting, null));

    // Keys that pick a list's item, as in modules.1.rate, are left for `validate` to check.
    private static JsonObject Keys(IEnumerable<(string Name, JsonObject Schema)> keys) => new()
    {
        ["type"] = "object",
        ["additionalProperties"] = false,
        ["patternProperties"] = new JsonObject { [@"\.[0-9]+(\.|$)"] = true },
        ["properties"] = new JsonObject(keys.Select(key => KeyValuePair.Create(key.Name, (JsonNode?)key.Schema))),
    };

    private static JsonObject Described(string description, JsonObject schema)
    {
        schema.Insert(0, "description", description);
        return schema;
    }

    private static JsonObject Typed(string type) => new() { ["type"] = type };

    private static JsonObject ListOf(JsonObject item) => new() { ["type"] = "array", ["items"] = item };

    private static JsonObject AnyOf(JsonObject one, JsonObject other) =>
        new() { ["anyOf"] = new JsonArray(one, other) };

    private static JsonObject OneOf(IEnumerable<string> words) =>
        new() { ["enum"] = new JsonArray([.. words.Select(word => (JsonNode)word)]) };
}
