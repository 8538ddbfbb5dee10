using System.Text.Json;
using System.Text.Json.Nodes;
using EnsembleCluster.Contracts;
using EnsembleCluster.Engine.Stopping;

namespace EnsembleCluster.Cli.Cluster;

/// <summary>What <c>--json</c> prints. Scripts depend on these fields, so they are named here one by one.</summary>
internal static class StatusJson
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web) { WriteIndented = true };

    public static string Of(RunStatus status) => Text(Fields(status));

    public static string Of(IEnumerable<RunStatus> runs) => Text(runs.Select(Fields));

    public static string Text(object fields) => JsonSerializer.Serialize(fields, Options);

    public static JsonObject Node(object fields) => JsonSerializer.SerializeToNode(fields, Options)!.AsObject();

    public static object? Fields(Headline? headline) => headline is null ? null : new
    {
        headline.Title,
        Estimates = headline.Estimates.Select(one => new
        {
            one.Label,
            Value = Known(one.Value),
            Low = Known(one.Low),
            High = Known(one.High),
            one.Count,
            one.LeftOut,
        }),
        headline.Note,
        Further = headline.Further.Select(Fields),
    };

    /// <summary>Under the names that <c>summary.json</c> has for the same.</summary>
    public static object? Fields(UntilProgress? until) => until is null
        ? null
        : new { until.Met, until.Within, Reach = Known(until.Reach), Text = until.InWords() };

    public static object Fields(RunStatus status) => new
    {
        status.Id,
        status.Name,
        status.Kind,
        State = StatusText.State(status),
        status.Total,
        status.Done,
        status.Failed,
        status.Rate,
        SecondsLeft = status.TimeLeft?.TotalSeconds,
        ElapsedSeconds = status.Elapsed.TotalSeconds,
        status.Submitted,
        status.Finished,
        status.Error,
        status.EngineVersion,
        status.Note,
        status.Notices,
        status.Reused,
        ReusedFrom = status.ReusedFrom.Select(one => new { RunId = one.Id, one.Replicates, one.WhyNot }),
        Slowest = status.Slowest is { } slow
            ? new { slow.Replicate, slow.Silo, ElapsedSeconds = slow.Elapsed.TotalSeconds }
            : null,
        Silos = status.Silos.Select(silo => new { silo.Name, silo.Workers, silo.Replicates, silo.Share }),
        Until = Fields(status.Until),
        Headline = Fields(status.Headline),
        Warnings = status.Headline?.Warnings ?? [],
    };

    private static double? Known(double value) => double.IsFinite(value) ? value : null;
}
