using EnsembleCluster.Contracts;
using EnsembleCluster.Engine.Output;
using EnsembleCluster.Reports;
using Microsoft.AspNetCore.Http;

namespace EnsembleCluster.Silo.Dashboard;

/// <summary>
/// Serves a run's report and tables straight from the store. A finished run's have the bytes that <c>results</c>
/// writes.
/// </summary>
internal sealed class RunFiles(RunClient client) : IDisposable
{
    // Drawing takes the workers' cores, so one report is drawn at a time, and kept for the figures that it links to.
    private readonly SemaphoreSlim turn = new(1);
    private (string Key, IReadOnlyDictionary<string, byte[]> Files)? drawn;

    public async Task<IResult> ServeAsync(HttpContext context, string id, string file)
    {
        context.Response.Headers.CacheControl = "no-store";
        context.Response.Headers.ContentSecurityPolicy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
        try
        {
            return await FindAsync(context.Response, id, file, context.RequestAborted);
        }
        catch (Exception error) when (error is BadInputException or ClusterException)
        {
            return Results.Text($"{error.Message}\n", statusCode: error is ClusterException ? 503 : 404);
        }
    }

    public void Dispose() => turn.Dispose();

    private async Task<IResult> FindAsync(
        HttpResponse response, string id, string file, CancellationToken cancellation)
    {
        var type = WebAssets.TypeOf(file);
        switch (file)
        {
            case StudyFolder.StudyName:
                return Results.Text((await client.BundleAsync(id, cancellation)).Text, type);
            case ResultFolder.SummaryName:
                var summary = await client.SummaryAsync(id, cancellation);
                response.RegisterForDispose(summary);
                return Results.Stream(summary.OpenRead(), type);
            case var _ when file.EndsWith(".csv", StringComparison.Ordinal) && !file.Contains('/'):
                return await TableAsync(id, file, cancellation);
            default:
                return (file == ResultFolder.ReportName || file.StartsWith("figures/", StringComparison.Ordinal))
                    && (await ReportAsync(id, cancellation)).TryGetValue(file, out var bytes)
                    ? Results.Bytes(bytes, type)
                    : NoSuchFile();
        }
    }

    private static IResult NoSuchFile() => Results.Text("A run has no such file.\n", statusCode: 404);

    /// <summary>Long work on the thread pool would hold up the silo's answers to membership probes.</summary>
    private static Task<T> OffThePoolAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private async Task<IResult> TableAsync(string id, string file, CancellationToken cancellation)
    {
        var study = await LoadAsync(id, cancellation);
        using var summary = study.RunsUsersCode ? await client.SummaryAsync(id, cancellation) : null;
        var count = summary?.Replicates ?? await client.SummarisedAsync(id, cancellation);
        var tables = await OffThePoolAsync(() => ResultTable.AllOf(study, () => summary!.OpenRead()));
        return tables.FirstOrDefault(one => one.CsvName == file) is { } table
            ? Results.Stream(
                body => TableWriter.WriteAsync([new(table, body, null)], client.ResultsAsync(id, count, cancellation)),
                WebAssets.TypeOf(file),
                file)
            : NoSuchFile();
    }

    private async Task<Study> LoadAsync(string id, CancellationToken cancellation)
    {
        var bundle = await client.BundleAsync(id, cancellation);
        return await OffThePoolAsync(() => StudyKinds.Load(bundle));
    }

    private async Task<IReadOnlyDictionary<string, byte[]>> ReportAsync(string id, CancellationToken cancellation)
    {
        var status = await client.StatusAsync(id, cancellation);
        var summarised = await client.SummarisedAsync(id, cancellation);
        string KeyAt(long replicates) =>
            $"{id} {status.Submitted:O} {status.Attempt} {status.State} {replicates} {status.Analysis}";
        await turn.WaitAsync(cancellation);
        try
        {
            if (drawn?.Key != KeyAt(summarised))
            {
                using var summary = await client.SummaryAsync(id, cancellation);
                using var json = summary.OpenRead();
                var study = await LoadAsync(id, cancellation);
                var manifest = status.ToManifest(study.Bundle, summary.Partial);
                var files = await OffThePoolAsync(() =>
                {
                    var rendered = ReportWriter.Render(study, json, manifest);
                    return summary.Partial ? PartialReport.WithItsDownloads(rendered) : rendered;
                });
                drawn = (KeyAt(summary.Replicates), files);
            }

            return drawn.Value.Files;
        }
        finally
        {
            turn.Release();
        }
    }
}
