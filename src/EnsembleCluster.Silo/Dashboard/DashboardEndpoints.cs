using EnsembleCluster.Silo.Telemetry;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Orleans.Dashboard;

namespace EnsembleCluster.Silo.Dashboard;

internal static class DashboardEndpoints
{
    public static void Map(WebApplication app)
    {
        app.MapGet("/", (HttpContext context) => WebAssets.Serve(context, "index.html"));
        app.MapGet("/assets/{name}", WebAssets.Serve).AllowAnonymous();
        app.MapGet("/api/overview", OverviewAsync);
        app.MapGet("/runs/{id}/{**file}", (HttpContext context, RunFiles files, string id, string file) =>
            files.ServeAsync(context, id, file));
        app.MapOrleansDashboard("/orleans");
    }

    private static async Task<IResult> OverviewAsync(HttpContext context, ClusterWatch watch)
    {
        context.Response.Headers.CacheControl = "no-store";
        return await watch.OverviewAsync() is { } overview
            ? Results.Json(overview, OverviewJson.Options)
            : Results.Text("The cluster or its store is not answering.\n", statusCode: 503);
    }
}
