using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EnsembleCluster.Operations.Tests;

public partial class DashboardTests
{
    private const string Hostile = "<script>alert(1)";
    private const string Small =
        "{ kind: persistence, web: { species: 15, count: 300 }, replicates: 2, record: { species: true } }";

    [Fact]
    public async Task It_follows_a_run_on_two_silos_through_the_loss_of_one_and_then_of_both()
    {
        SetDefaultExpectTimeout(DashboardPage.PatienceMilliseconds);
        using var cluster = new TwoSilos();
        await cluster.StartAsync();
        await using var browser = await Browser.StartAsync(height: 800);
        var page = browser.Page;
        var home = cluster.Http(0);

        await page.GotoAsync(home.AbsoluteUri);
        await page.SignInAsync("not the token");
        await Expect(page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("That is not the token.");
        await page.SignInAsync(TwoSilos.Token);
        await Expect(page.Locator("#no-runs")).ToBeVisibleAsync();

        await FinishedRunLinksToItsResultsAsync(cluster, browser);

        var id = await cluster.SubmitLongRunAsync();
        await page.Locator($"a[href='#{id}']").ClickAsync();
        await Expect(page.Locator("#estimates .value span"))
            .ToHaveTextAsync([Interval(), Interval(), Interval(), Interval()]);
        await Expect(page.Locator("#detail-left")).ToHaveTextAsync(Time());
        await Expect(page.Locator(".silo .percent")).ToHaveTextAsync([SomeShare(), SomeShare()]);
        await Expect(page.Locator(".silo .memory")).ToContainTextAsync([" MB", " MB"]);
        await Expect(page.Locator(".silo .cpu")).ToHaveTextAsync([SomeCpu(), SomeCpu()]);
        await Expect(page.Locator(".role:visible")).ToHaveCountAsync(1);
        await page.UntilProgressAsync();
        await browser.ScreenshotAsync("dashboard");
        await OnlyItsOwnPageSteersAsync(cluster, page, id);

        cluster.Silos[1].Process.Signal("KILL");
        await Expect(page.Locator(".silo[data-state=lost] .name")).ToHaveTextAsync("silo-b");
        await page.UntilProgressAsync();
        await Expect(page.Locator("#detail-state")).ToHaveTextAsync("Running");
        await Expect(page.Locator(".event[data-kind=lost] .who")).ToHaveTextAsync("silo-b:");

        cluster.Silos[0].Process.Signal("KILL");
        await Expect(page.Locator("#outage"))
            .ToContainTextAsync("Lost contact with the cluster. This silo is not answering.");
        await browser.ScreenshotAsync("dashboard-lost");
        await page.SetViewportSizeAsync(390, 800);
        await browser.ScreenshotAsync("dashboard-phone");
        Assert.False(await browser.OverflowsAsync());
        Assert.Empty(browser.Errors);
        Assert.All(browser.Requests, request =>
            Assert.True(request.Scheme == "data" || request.Host == home.Host, $"{request}"));
    }

    private static async Task FinishedRunLinksToItsResultsAsync(TwoSilos cluster, Browser browser)
    {
        var page = browser.Page;
        await cluster.AskAsync("submit", cluster.Folder.Write($"{Hostile}.yaml", Small), "--wait", "--out", "out");
        await Expect(page.Locator(".run[data-state=completed] .name")).ToHaveTextAsync(Hostile);
        await Expect(page.Locator("#detail-name")).ToHaveTextAsync(Hostile);
        foreach (var file in (string[])["replicates.csv", "species.csv", "summary.json", "study.yaml"])
        {
            var link = await page.Locator($"#files [data-file='{file}']").GetAttributeAsync("href");
            Assert.Equal(File.ReadAllText(cluster.Folder.PathTo($"out/{file}")), await cluster.ReadAsync(link!));
        }

        // A silo's count arrives when it next checks in, which may be after the run has ended.
        IReadOnlyList<string> counts = [];
        await Machine.UntilAsync(
            async () => (counts = await page.Locator(".silo .replicates").AllInnerTextsAsync())
                .Sum(count => int.Parse(count, null)) == 600,
            () => $"The silos' counts stayed at {string.Join(" and ", counts)}.");

        await page.Locator("#files .primary").ClickAsync();
        await Expect(page.Locator(".byline")).ToContainTextAsync($"{Hostile} · 600 replicates");
        foreach (var (format, mark) in new[] { ("svg", "<svg"), ("pdf", "%PDF") })
        {
            var link = page.Locator($".downloads a[href$='.{format}']").First;
            var figure = new Uri(await link.EvaluateAsync<string>("link => link.href"));
            Assert.Contains(mark, await cluster.ReadAsync(figure.AbsolutePath));
        }

        // The other silo takes the same sign-in.
        await page.GotoAsync(cluster.Http(1).AbsoluteUri);
        await page.GetByText("Orleans dashboard").ClickAsync();
        await Expect(page.Locator("#content")).ToContainTextAsync("Total Activations");
        await page.GotoAsync(cluster.Http(0).AbsoluteUri);
    }

    private static async Task OnlyItsOwnPageSteersAsync(TwoSilos cluster, IPage page, string id)
    {
        // Another port of the same host is the same site, so the browser does send it the sign-in.
        using var elsewhere = new FileServer(_ => "<html><form method=post><button>Go</button></form>"u8.ToArray());
        var cancel = new Uri(cluster.Http(0), $"api/runs/{id}/cancel").AbsoluteUri;
        await page.GotoAsync(elsewhere.Address.AbsoluteUri);
        await page.EvaluateAsync(
            """
            async (url) => {
              const post = { method: "POST", credentials: "include" };
              await fetch(url, { ...post, mode: "no-cors" });
              await fetch(url, { ...post, headers: { "X-Requested-With": "dashboard" } }).catch(() => {});
              Object.assign(document.forms[0], { action: url, enctype: "text/plain" });
            }
            """,
            cancel);
        await page.GetByRole(AriaRole.Button).ClickAsync();
        await Expect(page.Locator("body")).ToContainTextAsync("Only the dashboard's own page may do this");

        await page.GotoAsync($"{cluster.Http(0)}#{id}");
        await Expect(page.Locator("#detail-state")).ToHaveTextAsync("Running");
        await page.Button("Pause").ClickAsync();
        await page.UntilStateAsync("Paused");
        await page.CancelAsync();
        await page.UntilStateAsync("Cancelled");
        await page.Button("Resume").ClickAsync();
        await page.UntilStateAsync("Running");
        await Expect(page.Locator(".event", new() { HasTextString = "is cancelled" })).ToHaveCountAsync(1);
    }

    [GeneratedRegex(@"^\(.+ to .+\)$")]
    private static partial Regex Interval();

    [GeneratedRegex(@"^\d+ (s|min|h)")]
    private static partial Regex Time();

    [GeneratedRegex("^[1-9][0-9]*%$")]
    private static partial Regex SomeCpu();

    [GeneratedRegex("^[1-9][0-9]?%$")]
    private static partial Regex SomeShare();
}
