using System.Text.Json;
using EnsembleCluster.Contracts;
using EnsembleCluster.Engine.Analysis;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Reports;
using EnsembleCluster.Studies.Scripts;

namespace EnsembleCluster.Cli.Scripts;

/// <summary>
/// Refuses an analysis that names what a script doesn't return. The run's own results tell that, if it has any. If not,
/// the script is called a few times. Where that can't be done, the run goes ahead and its summary gives a warning.
/// </summary>
internal static class OutputCheck
{
    private const int MostCalls = 20;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public static void ByTrial(Study study, CancellationToken cancellation) => Finish(study, new(study), cancellation);

    public static void ForFolder(Study study, string folder, CancellationToken cancellation)
    {
        var outputs = new AnalysedOutputs(study);
        var path = Path.Join(folder, ResultFolder.SummaryName);
        if (outputs.AreWanting && File.Exists(path) && RunManifest.Read(folder)?.RunId == RunId.Of(study.Bundle))
        {
            try
            {
                using var summary = File.OpenRead(path);
                outputs.See(summary);
            }
            catch (JsonException)
            {
                // The run is about to write it again.
            }
        }

        Finish(study, outputs, cancellation);
    }

    public static async Task ForClusterAsync(Study study, RunClient client, CancellationToken cancellation)
    {
        var outputs = new AnalysedOutputs(study);
        try
        {
            if (outputs.AreWanting)
            {
                using var summary = await client.SummaryAsync(RunId.Of(study.Bundle), cancellation);
                using var json = summary.OpenRead();
                outputs.See(json);
            }
        }
        catch (Exception error) when (error is BadInputException or ClusterException)
        {
            // There is no such run yet, or the submission will meet the same trouble and say so.
        }

        Finish(study, outputs, cancellation);
    }

    private static void Finish(Study study, AnalysedOutputs outputs, CancellationToken cancellation)
    {
        if (outputs is { AreWanting: true, HasSeenAny: false } && ScriptHost.WhatIsMissingFor(study) is null)
        {
            ScriptRights.Announce(study, "To check the names of its outputs");
            Call(study, outputs, cancellation);
        }

        outputs.Check();
    }

    private static void Call(Study study, AnalysedOutputs outputs, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(Patience);
        try
        {
            var first = Enumerable.Range(0, (int)Math.Min(MostCalls, study.ReplicateCount)).Select(one => (long)one);
            foreach (var replicate in study.Trial.Union(first).Take(MostCalls).TakeWhile(_ => outputs.AreWanting))
            {
                outputs.See(study.ComputeUnchecked(replicate, limit.Token));
            }
        }
        catch (Exception error) when (
            error is CannotComputeException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            // The calls that were made still count.
        }
        finally
        {
            study.Rest();
        }
    }
}
