using System.Globalization;
using System.Text.RegularExpressions;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Reports.Pages;

/// <summary>Turns one study's dotted keys into words, with the units of its model.</summary>
internal sealed partial record Vocabulary
{
    public string TimeUnit { get; private init; } = Terms.TimeUnit;

    public string BiomassUnit { get; private init; } = Terms.ModelUnits;

    /// <summary>What means and ranges cover: "the last tenth of a run".</summary>
    public string Window { get; private init; } = WindowWords.Of([CommunitySettings.UsualWindow]);

    private string RateUnit { get; init; } = Terms.RateUnit;

    private bool HasShippedModels { get; init; }

    private Glossary OfKind { get; init; } = new();

    /// <summary>The swept keys that end in a name of the user's choosing, such as that of a model's set.</summary>
    private HashSet<string> KeysWithNames { get; init; } = [];

    private Dictionary<string, string> ResponseLabels { get; init; } = [];

    public static Vocabulary Of(Study study) => WithUnitsOf(study.Design) with
    {
        OfKind = KindReport.For(study.Kind).Glossary,
        Window = WindowWords.Of(study.Design.Points.Select(point => point.Settings).OfType<IRunsModel>()
            .Select(settings => settings.Window)),
        KeysWithNames = [.. study.Design.Sweep.Axes.Where(axis => axis.Path.IsInMap).Select(axis => axis.Key)],
        ResponseLabels = study.Design.Responses.ToDictionary(one => one.Name, one => one.Label),
    };

    /// <summary>An output has no label but its name, which is the user's.</summary>
    public static Term OfResponse(string name, string label) =>
        label == name ? new(name) { IsUsersName = true } : new(Format.Capital(label));

    public string Response(string name) => OfResponse(name, ResponseLabels.GetValueOrDefault(name, name)).Words;

    public Term For(string key)
    {
        var term = key.Split('.') switch
        {
            ["model", "parameters", var name] when HasShippedModels =>
                Terms.OfParameters.GetValueOrDefault(name) ?? (IsSymbol(name) ? Named(name) : new(Spelled(name))),
            [.., "parameters", var name] when !char.IsDigit(name[0]) => Named(name),
            _ when KeysWithNames.Contains(key) => new(key) { IsUsersName = true },
            _ => OfKind.Settings.GetValueOrDefault(key) ?? Terms.OfSettings.GetValueOrDefault(key) ?? new(Spelled(key)),
        };
        return term with
        {
            Unit = term.Unit switch { Terms.TimeUnit => TimeUnit, Terms.RateUnit => RateUnit, var unit => unit },
        };
    }

    /// <summary>A value by itself, where an axis or a legend names its setting.</summary>
    public string Value(string key, string value) => Choice(key, value)
        ?? (key.EndsWith(".file", StringComparison.Ordinal) ? Path.GetFileName(value) : value);

    /// <summary>"Hill exponent = 1.5", or "Heaviest first".</summary>
    public string Phrase(string key, string value) => Choice(key, value) ?? $"{For(key).Brief} = {Value(key, value)}";

    public string PhraseInSentence(string key, string value) => Choice(key, value) is { } choice
        ? new Term(choice).TitleInSentence
        : $"{For(key).BriefInSentence} = {Value(key, value)}";

    /// <summary>The swept values that name a point's group.</summary>
    public string Label(Design design, DesignPoint point) => string.Join(", ", design.Sweep.Axes.Zip(point.Values)
        .Where(one => !design.Sweep.Pooled.Contains(one.First.Key))
        .Select(one => Phrase(one.First.Key, one.Second switch
        {
            double or long => Format.Short(Convert.ToDouble(one.Second, CultureInfo.InvariantCulture), 6),
            var other => Design.TextOf(other),
        })));

    private static Vocabulary WithUnitsOf(Design design)
    {
        var models = design.Points.Select(point => (point.Settings as CommunitySettings)?.Model).Distinct().ToList();
        if (models.TrueForAll(model =>
            model?.IsChosen() is false || model?.Name is "bioenergetic" or "adaptive-foraging"))
        {
            return new()
            {
                TimeUnit = "producer growth times",
                RateUnit = "per producer growth time",
                HasShippedModels = true,
            };
        }

        return models.TrueForAll(model => model?.Name is "binzer-atnr" or "binzer-end")
            ? new() { TimeUnit = "s", RateUnit = "per s", BiomassUnit = "g / m²", HasShippedModels = true }
            : new() { HasShippedModels = models.TrueForAll(model => model is { File: null }) };
    }

    private string? Choice(string key, string value) =>
        OfKind.Choices.GetValueOrDefault((key, value)) ?? Terms.OfChoices.GetValueOrDefault((key, value));

    private static bool IsSymbol(string name) => name.Length <= 2;

    private static Term Named(string name) =>
        IsSymbol(name) ? new($"Parameter {name}") : new(name) { IsUsersName = true };

    /// <summary>"Weak metabolic rate" for weak.metabolicRate. A symbol, such as x12, keeps its case.</summary>
    private static string Spelled(string name) => IsSymbol(name) || name[1..].All(char.IsDigit)
        ? name
        : Format.Capital(WordStart().Replace(
            name.Replace('.', ' ').Replace('_', ' '), start => " " + start.Value.ToLowerInvariant()));

    [GeneratedRegex("(?<=[a-z]{2})[A-Z](?=[a-z])")]
    private static partial Regex WordStart();
}
