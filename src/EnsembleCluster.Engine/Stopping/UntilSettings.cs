using System.ComponentModel;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Engine.Yaml;

namespace EnsembleCluster.Engine.Stopping;

/// <summary>A study's <c>until</c> key: the precision at which it stops.</summary>
internal sealed record UntilSettings
{
    public const string Key = "until";
    public const string ResponseKey = "until.response";
    public const string WithinKey = "until.within";
    public const string ContrastKey = "until.contrast";
    public const string BaselineKey = "until.baseline";

    [Description("The response, numeric column of replicates or output whose mean must become precise.")]
    public string? Response { get; init; }

    [Description("The run stops when every 95% interval reaches no further than this from its estimate.")]
    [Within(0, double.PositiveInfinity, OpenMin = true)]
    public double? Within { get; init; }

    [Description("A swept key. The intervals are then those of the response's differences between its values.")]
    [Added]
    public object? Contrast { get; init; }

    [Description("The value of that key which the others are compared with. By default it is the first.")]
    [Added]
    public object? Baseline { get; init; }

    /// <summary>The same entry, with <c>contrast: { KEY: VALUE }</c> and <c>contrast: [KEY]</c> spelt out.</summary>
    public static IEnumerable<Entry> SpeltOut(Entry entry) => (entry.Key, entry.Value) switch
    {
        (Key or ContrastKey, Mapping { Entries: [_, ..] inner }) => WithoutSeveral(entry, inner),
        (ResponseKey or ContrastKey, Sequence { Items: [var only] }) => SpeltOut(entry with { Value = only }),
        (ResponseKey or ContrastKey, Sequence) => throw Several(entry),
        (_, Mapping { Entries: [var only] }) when DottedKey.IsUnder(entry.Key, ContrastKey) =>
            SpeltOut(only with { Key = $"{entry.Key}.{only.Key}" }),
        (not ContrastKey, _) when DottedKey.IsUnder(entry.Key, ContrastKey) =>
        [
            new(ContrastKey, entry.Origin, new Scalar(entry.Origin, entry.Key[(ContrastKey.Length + 1)..])),
            entry with { Key = BaselineKey },
        ],
        _ => [entry],
    };

    private static IEnumerable<Entry> WithoutSeveral(Entry entry, IReadOnlyList<Entry> inner) =>
        entry.Key == ContrastKey && inner.Count > 1
            ? throw Several(entry)
            : inner.SelectMany(one => SpeltOut(one with { Key = $"{entry.Key}.{one.Key}" }));

    private static BadInputException Several(Entry entry) =>
        entry.Origin.Refuse(entry.Key, "a run has one target. Name only the one that is hardest to pin down.");
}
