using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Engine.Yaml;

namespace EnsembleCluster.Engine.Sweeps;

internal static class AxisReader
{
    public static SweepAxis Read(StudySettings settings, SweepPart part, Entry entry)
    {
        var path = SettingPath.Find(settings, entry.Key, entry.Origin);
        var key = entry.Key;
        var setting = path.Setting;
        var origin = entry.Origin;
        if (StudySettings.IsOfWholeRun(key))
        {
            throw origin.Refuse(
                key, "this never changes a result that a replicate gives, so it can't be swept. Give it one value.");
        }

        if (setting.HasKeys)
        {
            throw origin.Refuse(key, "a sweep takes single settings. To change several at once, use sweep.together.");
        }

        var range = entry.Value is Mapping keys ? RangeOf(setting, part, keys, key) : null;
        object?[] values = entry.Value switch
        {
            Sequence { Items.Count: > 0 } list =>
                [.. list.Items.Select(item => SettingsReader.Read(setting, item, key))],
            Mapping => [.. Enumerable.Range(0, range!.Steps ?? 0).Select(step => range.Step(setting, step))],
            _ => throw origin.Refuse(
                key,
                "give the values to try, as a list such as [1, 2, 3] "
                + "or a range such as { from: 1, to: 3, steps: 3 }."),
        };
        if (setting.Shape == Shape.Free)
        {
            values = range is null ? FreeValue.Alike(values) : FreeValue.OfSteps(values);
        }

        var counts = values.CountBy(value => YamlText.AsGiven.Inline(value));
        if (part is SweepPart.Grid or SweepPart.Sample && counts.FirstOrDefault(one => one.Value > 1).Key is { } twice)
        {
            var advice = range is null ? "List each value once" : "Take fewer steps";
            throw origin.Refuse(key, $"{twice} comes twice. {advice}.");
        }

        return new(path, part, origin, values, range);
    }

    private static SweptRange RangeOf(Setting setting, SweepPart part, Mapping keys, string key)
    {
        if (!setting.IsNumeric && setting.Shape != Shape.Free)
        {
            throw keys.Origin.Refuse(key, "a range needs a numeric setting. List the values instead.");
        }

        var range = (SweptRange)SettingsReader.Read(Setting.Root(typeof(SweptRange)), keys, key)!;
        foreach (var end in keys.Entries.Where(entry => entry.Key is "from" or "to"))
        {
            ScalarValue.Read(setting, end.Value, key);
        }

        var problem = range switch
        {
            { From: null } or { To: null } => "a range needs both from and to.",
            _ when range.From == range.To => "the range has no width. Give the setting one value instead.",
            { Steps: null } when part != SweepPart.Sample => "add steps, the number of values with both ends included.",
            { Scale: Spacing.Log } and ({ From: <= 0 } or { To: <= 0 }) => "both ends of a log range must be above 0.",
            _ => null,
        };
        return problem is null ? range : throw keys.Origin.Refuse(key, problem);
    }
}
