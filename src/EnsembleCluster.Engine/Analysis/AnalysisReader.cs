using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Engine.Sweeps;
using EnsembleCluster.Engine.Yaml;
using static EnsembleCluster.Engine.Analysis.AnalysisSettings;

namespace EnsembleCluster.Engine.Analysis;

/// <summary>Gathers a study's <c>analysis</c> key and the <c>--set</c> options that change it.</summary>
/// <param name="origins">Where each of the study's keys was written. It gains those of the analysis.</param>
internal sealed class AnalysisReader(Dictionary<string, Origin> origins)
{
    // The analysis is stored with its run's state, and sent with each status.
    private const int MostResponses = 100;
    private const int MostFormulas = 20;
    private const int LongestItem = 1_000;

    // A range's steps are worked out, so the last digits of one may differ from what the user writes.
    private const double Rounding = 1e-9;

    private static readonly string[] Keys = [ResponsesKey, ContrastsKey, RegressKey];

    private readonly Dictionary<string, string[]> lists = new() { [ResponsesKey] = [], [RegressKey] = [] };
    private List<(string Key, Origin Origin, Node? Baseline)>? contrasts;

    public void Set(string key, Origin origin, Node node)
    {
        if (DottedKey.IsUnder(key, ContrastsKey))
        {
            origins[ContrastsKey] = origin;
            SetContrasts(key[Math.Min(key.Length, ContrastsKey.Length + 1)..], origin, node);
        }
        else if (lists.TryGetValue(key, out var earlier))
        {
            lists[key] = earlier.Length == 0 || origin.IsCommandLine
                ? ListOf(key, node)
                : throw origin.Refuse(key, $"this is given twice (first at {origins[key].Place}). Keep one.");
            origins[key] = origin;
        }
        else if (key != Key)
        {
            throw origin.Refuse(
                key,
                $"there is no such key. {Suggestion.For(key, Keys)}An analysis has responses, contrasts and regress.");
        }
        else if (node is Mapping keys)
        {
            keys.Entries.ToList().ForEach(entry => Set($"{key}.{entry.Key}", entry.Origin, entry.Value));
        }
        else if (!node.IsNull)
        {
            throw origin.Refuse(
                key, $"this must be a set of keys (responses, contrasts, regress), not {node.Describe()}.");
        }
    }

    public AnalysisSettings Finish(Sweep sweep)
    {
        // What --set takes out of the sweep is no longer contrasted either.
        var asked = contrasts?.FindAll(one => one.Origin.IsCommandLine
            || sweep.Axes.Any(axis => axis.Key == one.Key)
            || origins.GetValueOrDefault(one.Key) is not { IsCommandLine: true });
        return new(
            lists[ResponsesKey],
            asked?.ConvertAll(one =>
                BaselineOf(sweep, one.Key, one.Origin, one.Baseline, (ContrastsKey, $"{ContrastsKey}.{one.Key}"))),
            lists[RegressKey]);
    }

    /// <param name="written">Null for the key's first value.</param>
    /// <param name="places">The keys under which the swept key and its baseline were given, for messages.</param>
    public static Baseline BaselineOf(
        Sweep sweep, string key, Origin origin, Node? written, (string OfKey, string OfBaseline) places)
    {
        var swept = sweep.Axes.Select(one => one.Key).ToList();
        var axis = sweep.Axes.FirstOrDefault(one => one.Key == key) ?? throw origin.Refuse(
            places.OfKey,
            $"{Wording.Quote(key)} is not swept. {Suggestion.For(key, swept)}"
            + (swept.Count > 0 ? $"The swept keys are {string.Join(", ", swept)}." : "Sweep it under sweep.grid."));
        var place = places.OfBaseline;
        if (axis.Part == SweepPart.Sample)
        {
            throw origin.Refuse(
                place, "a sample has no pairs of points that differ in this alone. Sweep it under sweep.grid.");
        }

        if (axis.Values.DistinctBy(value => YamlText.AsGiven.Inline(value)).Count() < 2)
        {
            throw origin.Refuse(place, "this is swept over one value, so there is nothing to compare. Add another.");
        }

        var wanted = written is null ? axis.Values[0] : SettingsReader.Read(axis.Path.Setting, written, place);
        var (distance, nearest) = axis.Values.Select(value => (Distance(value, wanted), value)).MinBy(one => one.Item1);
        return distance <= Rounding ? new(axis, nearest) : throw origin.Refuse(
            place,
            $"the baseline must be one of the swept values, and {written!.Describe()} is not. "
            + $"They are {Wording.Names(axis.Values.Select(Design.TextOf).Distinct())}.");
    }

    private static string[] ListOf(string key, Node node)
    {
        var example = key == RegressKey
            ? "formulas, such as [\"persistence ~ links\"]"
            : "names, such as [persistence, totalBiomass]";
        string TextOf(Node item) => item switch
        {
            Scalar { Text.Length: > LongestItem } =>
                throw item.Origin.Refuse(key, $"an item may have {LongestItem:N0} characters."),
            Scalar { IsNull: false } scalar => scalar.Text.Trim(),
            _ => throw item.Origin.Refuse(key, $"this must be a list of {example}, but it has {item.Describe()}."),
        };
        var items = node.IsNull ? [] : (node as Sequence)?.Items ?? [node];
        var most = key == RegressKey ? MostFormulas : MostResponses;
        return items.Count <= most
            ? [.. items.Select(TextOf).Distinct()]
            : throw node.Origin.Refuse(key, $"this has {items.Count:N0} items, and the limit is {most}.");
    }

    private static double Distance(object? value, object? wanted) => (value, wanted) switch
    {
        _ when YamlText.AsGiven.Inline(value) == YamlText.AsGiven.Inline(wanted) => 0,
        (double step, double or long) => Math.Abs(step - SweepAxis.Number(wanted)) / Math.Max(Math.Abs(step), 1e-300),
        (DataPath one, DataPath other) when Path.GetFullPath(one.Value) == Path.GetFullPath(other.Value) => 0,
        _ => double.PositiveInfinity,
    };

    private void SetContrasts(string key, Origin origin, Node node)
    {
        if (node is Mapping keys)
        {
            contrasts ??= [];
            foreach (var entry in keys.Entries)
            {
                SetContrasts(key.Length > 0 ? $"{key}.{entry.Key}" : entry.Key, entry.Origin, entry.Value);
            }
        }
        else if (key.Length > 0)
        {
            Add(key, origin, node);
        }
        else if (node.IsNull)
        {
            contrasts = null;
        }
        else if (node is Scalar word && bool.TryParse(word.Text, out var isWanted))
        {
            contrasts = isWanted ? null : [];
        }
        else
        {
            contrasts = [];
            foreach (var item in (node as Sequence)?.Items ?? [node])
            {
                var name = item as Scalar ?? throw item.Origin.Refuse(
                    ContrastsKey, "give each swept key with its baseline, such as { feeding.hillExponent: 1.2 }.");
                Add(name.Text, item.Origin, baseline: null);
            }
        }
    }

    /// <param name="baseline">Null for the key's first value.</param>
    private void Add(string key, Origin origin, Node? baseline)
    {
        contrasts ??= [];
        if (contrasts.RemoveAll(one => one.Key == key) > 0 && !origin.IsCommandLine)
        {
            throw origin.Refuse($"{ContrastsKey}.{key}", "this is given twice. Keep one.");
        }

        if (!(origin.IsCommandLine && baseline is { IsNull: true }))
        {
            contrasts.Add((key, origin, baseline));
        }
    }
}
