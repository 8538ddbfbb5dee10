using System.Text;
using EnsembleCluster.Engine.Analysis;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Engine.Stopping;
using EnsembleCluster.Engine.Sweeps;
using EnsembleCluster.Engine.Yaml;

namespace EnsembleCluster.Engine.Replicates;

/// <summary>What a study file says, with its defaults filled in and its data not yet read.</summary>
/// <param name="Origins">Where each key was written. The empty key is the file itself.</param>
internal sealed record StudyDefinition(
    StudyKind Kind, StudySettings Settings, Sweep Sweep, IReadOnlyDictionary<string, Origin> Origins)
{
    public required AnalysisSettings Analysis { get; init; }

    /// <inheritdoc cref="StudyContext.UsersFolder"/>
    public string? UsersFolder { get; init; }

    /// <param name="folder">What paths are relative to, or null to leave them as written.</param>
    /// <param name="changes">Entries from <c>--set</c>.</param>
    /// <param name="carried">Where there is no folder, the files among which the sweep's table is.</param>
    public static StudyDefinition Parse(
        KindCatalog kinds,
        string text,
        string name,
        string? folder,
        IReadOnlyList<Entry> changes,
        IReadOnlyList<InputFile>? carried = null)
    {
        var file = new Origin(name, folder);
        var root = YamlReader.Read(text, line => file with { Place = $"{name}, line {line}" });
        var written = root as Mapping ?? throw root.Origin.Refuse(
            "",
            $"a study is a set of keys such as `kind: persistence`, not {root.Describe()}. `ensemble new` prints one.");
        List<Entry> entries = [.. changes.Aggregate(written, Replacement.Without).Entries, .. changes];
        var kind = KindOf(kinds, entries, file);
        var settings = new SettingsReader(kind.SettingsType);
        var sweep = new SweepReader(kinds, path => folder is not null
            ? InputFile.Read(path.Value)
            : carried?.FirstOrDefault(one => one.Name == path.Value)
                ?? throw new BadInputException($"the study does not carry '{path.Value}'."));
        var analysis = new AnalysisReader(settings.Origins);
        var keys = entries.Where(entry => entry.Key is not ("kind" or "$schema")).SelectMany(UntilSettings.SpeltOut);
        foreach (var (key, origin, value) in keys)
        {
            if (DottedKey.IsUnder(key, "sweep"))
            {
                settings.Origins["sweep"] = origin;
                sweep.Set(key, origin, value);
            }
            else if (DottedKey.IsUnder(key, AnalysisSettings.Key))
            {
                analysis.Set(key, origin, value);
            }
            else
            {
                settings.Set(key, origin, value);
                foreach (var set in settings.Origins.Where(one => origin.IsCommandLine && one.Value == origin))
                {
                    sweep.Fix(set.Key);
                }
            }
        }

        var swept = sweep.Finish(settings.Settings);
        foreach (var axis in swept.Axes)
        {
            settings.Origins[axis.Key] = axis.Origin;
        }

        settings.Origins[""] = file;
        return new(kind, settings.Settings, swept, settings.Origins) { Analysis = analysis.Finish(swept) };
    }

    /// <summary>Where a key was written, or else the nearest key above it.</summary>
    public Origin OriginOf(string key) =>
        Origins.TryGetValue(key, out var origin) ? origin : OriginOf(key[..Math.Max(0, key.LastIndexOf('.'))]);

    public bool IsChanged(string key)
    {
        var path = SettingPath.Find(Settings, key, Origins[""]);
        var defaults = Setting.Root(Kind.SettingsType).Defaults();
        return Sweep.Axes.Any(axis => DottedKey.Overlap(axis.Key, key))
            || YamlText.AsGiven.Inline(path.Get(Settings)) != YamlText.AsGiven.Inline(path.Get(defaults));
    }

    /// <summary>The text that names a run, and then its analysis. A swept key appears in the sweep alone.</summary>
    public string ToYaml(YamlText yaml)
    {
        var text = new StringBuilder("kind: ").Append(Kind.Name).Append('\n');
        yaml.WriteBlock(text, Settings, key =>
            Sweep.Axes.Any(axis => axis.Key == key) || (Settings.Supersedes(key) && !IsChanged(key)));
        Sweep.Write(text, yaml);
        Analysis.Write(text, yaml);
        return text.ToString();
    }

    private static StudyKind KindOf(KindCatalog kinds, List<Entry> entries, Origin file)
    {
        string[] names = [.. kinds.All.Select(kind => kind.Name)];
        var choices = $"The kinds are {string.Join(", ", names)}.";
        if (entries.LastOrDefault(entry => entry.Key == "kind") is not { } given)
        {
            throw entries.FirstOrDefault(entry => Suggestion.For(entry.Key, ["kind"]).Length > 0) is { } near
                ? near.Origin.Refuse(near.Key, "there is no such key. Did you mean kind?")
                : file.Refuse("kind", $"this is missing. Add a line such as `kind: persistence`. {choices}");
        }

        var name = (given.Value as Scalar)?.Text ?? "";
        return kinds.All.FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw given.Origin.Refuse(
                "kind", $"{given.Value.Describe()} is not a kind of study. {Suggestion.For(name, names)}{choices}");
    }
}
