using System.ComponentModel;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Equations;

namespace EnsembleCluster.Studies.Models;

internal sealed record ModelSettings
{
    [Description("A shipped model, in place of any built-in equation. `ensemble model` lists them.")]
    public string? Name { get; init; }

    [Description("A file of your own equations, in place of any built-in one.")]
    public DataPath? File { get; init; }

    [Description("Values for the model's parameters, by name. Sweep one as model.parameters.NAME.")]
    public IReadOnlyDictionary<string, double> Parameters { get; init; } = new Dictionary<string, double>();

    [Description("Sizes for the model's own sets, by name, such as the number of nutrients.")]
    [Within(1, ModelLimits.SetSize)]
    public IReadOnlyDictionary<string, int> Sets { get; init; } = new Dictionary<string, int>();

    [Description("Tables by species, by predator and prey, or by a set. A column replaces the quantity of its name.")]
    public IReadOnlyList<DataPath> Values { get; init; } = [];

    [Description("For a layer of the model, by name: a table with the columns source and target, in place of a draw.")]
    public IReadOnlyDictionary<string, DataPath> Layers { get; init; } = new Dictionary<string, DataPath>();

    [Description("For a forcing, by name: another table, or how to read it. Sweep one as model.forcing.NAME.file.")]
    [Added]
    public IReadOnlyDictionary<string, ForcingSettings> Forcing { get; init; } =
        new Dictionary<string, ForcingSettings>();

    public bool IsChosen() => Name is not null || File is not null;

    /// <inheritdoc cref="StudySettings.MentionsIn"/>
    public IEnumerable<FileMention> MentionsIn(string key, Func<InputFile> file) => key == "model.file"
        ? ModelFile.TablesIn(file(), isReplaced: forcing => Forcing.GetValueOrDefault(forcing)?.File is not null)
        : [];

    /// <summary>A table that the model file names, or null if it names none.</summary>
    public DataPath? BesideModel(string? table) => table is not null && File?.Value is { } model
        ? new(model[..(model.LastIndexOf('/') + 1)] + ModelFile.PathInFolder(table))
        : null;

    /// <summary>The key that names the model.</summary>
    public string Key() => File is null ? "model.name" : "model.file";
}
