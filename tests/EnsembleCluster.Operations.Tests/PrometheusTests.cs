using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace EnsembleCluster.Operations.Tests;

public partial class PrometheusTests
{
    [Fact]
    public async Task Each_alert_fires_on_its_fault_and_none_on_a_healthy_cluster() => Assert.Contains(
        "SUCCESS",
        await Machine.RunAsync(
            [Programs.Require("promtool"), "test", "rules", "tests/EnsembleCluster.Operations.Tests/alerts.test.yml"]));

    [Fact]
    public async Task A_real_run_gives_data_to_every_query_and_one_trace_across_its_silos()
    {
        var program = Programs.Require("prometheus");
        await using var collector = await OtlpReceiver.StartAsync(grpc: true);
        using var cluster = new TwoSilos();
        await cluster.StartAsync(
            ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Address), ("OTEL_BSP_SCHEDULE_DELAY", "200"));
        var server = new Uri($"http://127.0.0.1:{Ports.Free()}/");
        using var prometheus = new ConsoleProcess(
            cluster.Folder.Root,
            [program, $"--config.file={Configure(cluster)}", $"--web.listen-address={server.Authority}"]);
        await prometheus.UntilAsync(() => prometheus.Errors.Contains("Server is ready"));
        Task Until(string query, Func<double[], bool> holds) =>
            cluster.UntilAsync(async () => holds(await QueryAsync(server, query)), query);

        await Until("ensemble_replicates_total", series => series.Length == 4);
        var id = await cluster.SubmitLongRunAsync();
        await Until("""ensemble_replicates_total{outcome="done"} > 0""", silos => silos.Length == 2);
        await Until("max(ensemble_backlog_work_seconds) > 0", found => found.Length == 1);
        await Until("max(ensemble_backlog)", found => found is [> 0 and < 3_000_000]);
        await cluster.AskAsync("pause", id);

        string[] queries =
        [
            .. Settings.Read("deploy/grafana/dashboards/ensemble.json").Under("expr")
                .Select(one => one.Replace("$__rate_interval", "5m")),
            .. Settings.Read("deploy/prometheus/alerts.yml").Under("expr").Select(one => Threshold().Replace(one, "")),
            .. Settings.Read("k8s/prometheus-adapter.yaml").Under("metricsQuery"),
        ];
        Assert.Equal(17 + 5 + 1, queries.Length);
        foreach (var query in queries)
        {
            await Until(query, found => found.Length > 0 && found.All(double.IsFinite));
        }

        Assert.Empty(await QueryAsync(server, """ALERTS{alertstate="firing"}"""));
        var ours = (await cluster.ReadAsync("metrics")).Split('\n').Where(line => line.Contains("ensemble_"));
        Assert.DoesNotContain(ours, line => line.Contains(id));
        await Machine.RunAsync(["sh", "-c", "promtool check metrics <\"$0\"",
            cluster.Folder.Write("ours", string.Join('\n', ours) + "\n")]);

        await cluster.UntilAsync(
            () => Task.FromResult(
                collector.Spans.Where(span => span.Name == "block").DistinctBy(span => span.Source).Count() == 2),
            "spans from both silos");
        Assert.Equal(
            collector.Spans.First(span => span.Name == "submit").Trace,
            Assert.Single(collector.Spans.Select(span => span.Trace).Distinct()));

        cluster.Silos[1].Process.Signal("KILL");
        await Until("""ALERTS{alertname="EnsembleSiloLost", alertstate="firing"}""", found => found.Length == 1);
    }

    /// <summary>
    /// The shipped configuration, scraping faster, with the silos' addresses in place of their name in DNS.
    /// </summary>
    private static string Configure(TwoSilos cluster)
    {
        var settings = Settings.Read("deploy/prometheus/prometheus.yml");
        var job = settings["scrape_configs"]![0]!;
        (settings["global"]!["scrape_interval"], settings["global"]!["evaluation_interval"]) = ("2s", "2s");
        job.AsObject().Remove("dns_sd_configs");
        job["static_configs"] = JsonNode.Parse(
            $$"""[{ "targets": ["{{cluster.Http(0).Authority}}", "{{cluster.Http(1).Authority}}"] }]""");
        job["authorization"]!["credentials_file"] = cluster.Folder.Write("token", TwoSilos.Token);
        File.Copy(Repository.PathTo("deploy/prometheus/alerts.yml"), cluster.Folder.PathTo("alerts.yml"));
        return cluster.Folder.Write("prometheus.yml", settings.ToJsonString());
    }

    private static async Task<double[]> QueryAsync(Uri server, string query)
    {
        var answer =
            JsonNode.Parse(await Machine.ReadAsync(new(server, $"api/v1/query?query={Uri.EscapeDataString(query)}")))!;
        return [.. answer["data"]!["result"]!.AsArray()
            .Select(one => double.Parse((string)one!["value"]![1]!, CultureInfo.InvariantCulture))];
    }

    // An alert's query is empty while all is well, so its threshold goes, and the zero that stands in for no data.
    [GeneratedRegex(@" [<>] [\d.]+$| or vector\(0\)")]
    private static partial Regex Threshold();
}
