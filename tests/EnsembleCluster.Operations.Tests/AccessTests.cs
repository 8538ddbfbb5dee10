using System.Net;
using EnsembleCluster.Formats;
using EnsembleCluster.Silo;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Operations.Tests;

public class AccessTests
{
    private const string Token = "0123456789abcdef";

    private static readonly string[] Guarded = ["", "api/overview", "metrics", "orleans/", "orleans/DashboardCounters"];

    [Theory]
    [InlineData("0.0.0.0", null, "needs a token")]
    [InlineData("::", " ", "needs a token")]
    [InlineData("127.0.0.1", "short", "16 or more")]
    public void A_missing_or_weak_token_is_refused_before_anything_listens(string address, string? token, string reason)
    {
        var setup = new SiloSetup(Study.Load) { Http = new(IPAddress.Parse(address), 0) };

        var refusal = Assert.Throws<BadInputException>(() => setup.WithTelemetry(true, Environment(token)));

        Assert.Contains(reason, refusal.Message);
        Assert.Contains("ENSEMBLE_HTTP_TOKEN", refusal.Message);
    }

    [Fact]
    public async Task With_a_token_only_the_health_checks_are_open()
    {
        using var folder = new TempFolder();
        await using var silo = await StartAsync(folder, Token);
        Task<int> Status(string path, params (string, string)[] headers) =>
            Machine.StatusAsync(new(silo.HttpAddress!, path), headers);

        await Assert.AllAsync(["healthz", "readyz"], async path => Assert.Equal(200, await Status(path)));
        await Assert.AllAsync([.. Guarded, "runs/0123456789ab/summary.json", $"?token={Token}"], async path =>
        {
            Assert.Equal(401, await Status(path));
            Assert.Equal(401, await Status(path, Machine.Bearer(Token + "0")));
            Assert.Equal(401, await Status(path, ("Cookie", $"ensemble-session={Token}")));
        });
        await Assert.AllAsync(Guarded, path =>
            Machine.UntilAsync(
                async () => await Status(path, Machine.Bearer(Token)) == 200, () => $"/{path} stayed shut."));
        Assert.Equal(404, await Status("runs/0123456789ab/summary.json", Machine.Bearer(Token)));
    }

    [Fact]
    public async Task Without_one_loopback_is_open_but_not_under_another_sites_name()
    {
        using var folder = new TempFolder();
        await using var silo = await StartAsync(folder, null);

        Assert.Equal(200, await Machine.StatusAsync(silo.HttpAddress!));
        Assert.Equal(200, await Machine.StatusAsync(silo.HttpAddress!, ("Host", "localhost:9000")));
        Assert.Equal(403, await Machine.StatusAsync(silo.HttpAddress!, ("Host", "elsewhere.example")));
    }

    private static Func<string, string?> Environment(string? token) =>
        name => name == "ENSEMBLE_HTTP_TOKEN" ? token : null;

    private static Task<EmbeddedSilo> StartAsync(TempFolder folder, string? token) => EmbeddedSilo.StartAsync(
        folder.PathTo("store.db"),
        1,
        new SiloSetup(Study.Load).WithTelemetry(true, Environment(token)),
        Machine.Cancellation);
}
