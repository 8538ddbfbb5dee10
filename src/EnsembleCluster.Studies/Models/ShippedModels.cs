using EnsembleCluster.Engine.Settings;

namespace EnsembleCluster.Studies.Models;

/// <summary>The model files that come with the product. They are inside the assembly, so every silo has them.</summary>
public static class ShippedModels
{
    private const string Prefix = "models/";

    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(ShippedModels).Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(resource => resource[Prefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <exception cref="BadInputException">No model has that name.</exception>
    public static string TextOf(string name)
    {
        using var reader = new StreamReader(
            typeof(ShippedModels).Assembly.GetManifestResourceStream(Prefix + name)
            ?? throw new BadInputException(Unknown(name)));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    public static string DescriptionOf(string name) => ModelFile.Read(name, TextOf(name)).Description;

    /// <summary>False for one that <c>kind: dynamics</c> runs.</summary>
    public static bool NeedsWeb(string name) => WebNeed.IsIn(ModelFile.Read(name, TextOf(name)));

    internal static string Unknown(string name) =>
        $"{Wording.Quote(name)} is not a shipped model. {Suggestion.For(name, Names)}"
        + $"They are {string.Join(", ", Names)}. A study names a file of your own with model.file.";
}
