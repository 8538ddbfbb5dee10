using System.Text.Json.Nodes;
using EnsembleCluster.Engine.Summaries;

namespace EnsembleCluster.Reports;

/// <summary>One group of <c>summary.json</c>: a design point, or several that are pooled.</summary>
internal sealed class Group<TSettings, TSummary>(string label, IReadOnlyList<TSettings> points, StoredGroup stored)
{
    private readonly WeakReference read = new(null);

    /// <summary>Its swept values in a few words, or empty for a study with one group.</summary>
    public string Label => label;

    /// <summary>Its value, where the groups differ in one number alone.</summary>
    public double? Order { get; init; }

    /// <summary>Whether the study has no other.</summary>
    public bool IsOnly { get; init; }

    /// <summary>The settings of each design point in the group.</summary>
    public IReadOnlyList<TSettings> Points => points;

    /// <summary>The swept values that its points share, by dotted key.</summary>
    public JsonObject Swept => stored.Read<JsonObject>()["settings"]!.AsObject();

    public TSettings Settings => points[0];

    /// <summary>What the summary says that its reader must be told.</summary>
    public IEnumerable<PlacedCaveat> Caveats { get; init; } = [];

    public long Replicates => stored.Replicates;

    public long Failed => stored.Failed;

    /// <summary>Read when it is wanted, and not kept: those of all groups may not fit in memory together.</summary>
    public TSummary Summary => (TSummary)(read.Target ??= stored.Read<TSummary>())!;
}
