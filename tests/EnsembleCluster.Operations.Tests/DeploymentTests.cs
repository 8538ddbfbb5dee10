using System.Text.Json.Nodes;
using k8s.Models;

namespace EnsembleCluster.Operations.Tests;

public class DeploymentTests
{
    [Fact]
    public async Task The_published_console_serves_as_the_deployments_silo_and_as_the_job()
    {
        using var folder = new TempFolder();
        var (cluster, job) = (await Manifests.RenderAsync("overlays/redis"), await Manifests.RenderAsync("submit"));
        string[] ensemble = ["dotnet", await PublishAsync(folder.PathTo("app"))];
        await Machine.RunAsync([Repository.PathTo("scripts/deploy-secrets"), folder.PathTo("secrets")]);
        var secrets = Guide.Secrets(folder.PathTo("secrets"));
        var token = Machine.Bearer(File.ReadAllText(folder.PathTo("secrets/token")));
        var kubelet = new Kubelet(folder, cluster, secrets);
        var storePort = Ports.Free();
        var store = kubelet.Prepare(cluster.All<V1StatefulSet>().Single().Spec.Template, ("/data", folder.Root));
        using var redis = new ConsoleProcess(folder.Root, Programs.Logging(
            [Programs.Require("redis-server"), .. store.Arguments, "--bind", "127.0.0.1", "--port", $"{storePort}"]));
        await redis.UntilAsync(() => redis.Errors.Contains("Ready to accept connections"));

        // A pod has an address to itself, and so can use the default ports. Here they must be free ones, on loopback.
        var container = cluster.Silo.Spec.Containers[0];
        var ports = container.Ports.ToDictionary(port => port.Name, _ => Ports.Free());
        var gateway = ("silo:30000", $"127.0.0.1:{ports["gateway"]}");
        var (arguments, environment) = kubelet.Prepare(
            cluster.Silo, ("0.0.0.0", "127.0.0.1"), ("redis:6379", $"127.0.0.1:{storePort}"), gateway);
        Assert.Contains(("ENSEMBLE_LISTEN", "127.0.0.1"), environment);
        using var silo = new ConsoleProcess(folder.Root, [.. ensemble, .. arguments],
        [
            .. environment,
            ("ENSEMBLE_PORT", $"{ports["silo"]}"),
            ("ENSEMBLE_GATEWAY_PORT", $"{ports["gateway"]}"),
            ("ENSEMBLE_HTTP_PORT", $"{ports["http"]}"),
        ]);
        Uri At(string path, string port = "http") => new($"http://127.0.0.1:{ports[port]}{path}");
        Task<int> ProbeAsync(V1Probe probe) => Machine.StatusAsync(At(probe.HttpGet.Path, probe.HttpGet.Port.Value));

        await Machine.UntilAsync(async () => await ProbeAsync(container.StartupProbe) == 200, () => silo.Errors);
        Assert.Equal(200, await ProbeAsync(container.ReadinessProbe));
        Assert.Equal(200, await ProbeAsync(container.LivenessProbe));
        Assert.Equal(401, await Machine.StatusAsync(At("/")));

        var submit = new Kubelet(folder, job, secrets).Prepare(job.Pods.Single(), gateway);
        var id = (await Machine.RunAsync([.. ensemble, .. submit.Arguments], submit.Environment)).Trim();
        Assert.Contains(id, await Machine.RunAsync([.. ensemble, "list", "--json"], environment));
        var member = JsonNode.Parse(await Machine.ReadAsync(At("/api/overview"), token))!["silos"]![0]!;
        Assert.Equal(("silo-7c9d8b6f54-x2k4q", 2), ((string?)member["name"], (int?)member["workers"]));
        Assert.Contains("Persistence of food webs", await Machine.ReadAsync(At($"/runs/{id}/report.html"), token));

        silo.Signal("TERM");
        var grace = TimeSpan.FromSeconds(cluster.Silo.Spec.TerminationGracePeriodSeconds!.Value);
        var ended = (await silo.EndAsync().WaitAsync(grace, Machine.Cancellation)).With(0);
        var log = (ended.Output + ended.Errors).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Contains(log.Select(line => JsonNode.Parse(line)).ToList(), entry => entry.Under("Run").Contains(id));
    }

    private static async Task<string> PublishAsync(string folder)
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
        await Machine.RunAsync(
            ["dotnet", "publish", "src/EnsembleCluster.Cli", "-c", configuration, "--no-build",
                "--disable-build-servers", "-o", folder]);
        return Path.Join(folder, "ensemble.dll");
    }
}
