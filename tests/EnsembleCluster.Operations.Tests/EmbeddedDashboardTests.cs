using System.Text.RegularExpressions;
using EnsembleCluster.Contracts;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EnsembleCluster.Operations.Tests;

public partial class EmbeddedDashboardTests
{
    private const string Small = "{ kind: persistence, web: { species: 15, count: 100 }, replicates: 2 }";

    [Fact]
    public async Task On_a_terminal_it_outlasts_a_cancel_and_the_resumed_run_and_serves_its_report()
    {
        Repository.Require(OperatingSystem.IsLinux(), "The terminal comes from util-linux's script.");
        SetDefaultExpectTimeout(DashboardPage.PatienceMilliseconds);
        using var folder = new TempFolder();
        string[] run = [.. SiloProcess.Paced, "run", folder.Write("small.yaml", Small), "--dashboard", "--workers=1"];
        var command = string.Join(' ', run.Select(word => $"'{word}'"));
        using var terminal = new ConsoleProcess(
            folder.Root,
            Programs.Logging("bash", "-c", "sleep 3600 | script -qfec \"$0\" /dev/null", command),
            ("PACE_MILLISECONDS", "2000"),
            ("PACE_UNTIL", folder.PathTo("hurry")));
        await using var browser = await Browser.StartAsync();
        var page = browser.Page;

        await terminal.UntilAsync(() => Address().IsMatch(terminal.Errors));
        var home = new Uri(Address().Match(terminal.Errors).Value);
        await page.GotoAsync(home.AbsoluteUri);
        await Expect(page.Locator("#result")).ToBeVisibleAsync();
        await page.CancelAsync();
        await terminal.UntilAsync(() => terminal.Errors.Contains("it was cancelled. You can resume it at"));
        await page.ReloadAsync();
        await page.UntilStateAsync("Cancelled");
        await Expect(page.Locator("#result")).ToBeVisibleAsync();
        await Expect(page.Locator("#sign-out")).ToBeHiddenAsync();
        await browser.LookAsync("terminal-cancelled");
        await page.GetByText("Report so far").ClickAsync();
        await Expect(page.Locator(".byline")).ToContainTextAsync("small · ");
        await page.GoBackAsync();
        folder.Write("hurry", "");
        await page.Button("Resume").ClickAsync();
        await terminal.UntilAsync(() => terminal.Errors.Contains("The dashboard stays at"));

        await Expect(page.Locator("#detail-done")).ToHaveTextAsync("200 (100%)");
        await Expect(page.Locator(".silo .percent")).ToHaveTextAsync("100%");
        await Expect(page.Locator("#warnings")).ToContainTextAsync("of the survivors are too slow to starve");
        await page.Locator("#files .primary").ClickAsync();
        await Expect(page.Locator(".byline")).ToContainTextAsync("small · 200 replicates");
        var metrics = await Machine.ReadAsync(new(home, "metrics"));
        Assert.Contains("ensemble_replicates_total{outcome=\"done\"} 200", metrics);
        Assert.Empty(browser.Errors);

        await EndsWhenCancelledInAScriptAsync(browser);
    }

    [Fact]
    public async Task It_names_a_replicate_that_never_ends_as_the_console_does_and_shows_a_runs_notices_as_text()
    {
        SetDefaultExpectTimeout(DashboardPage.PatienceMilliseconds);
        using var folder = new TempFolder();
        folder.Write("model.yaml", "rates:\n  B[i]: B[i] * (1 + 0.5 * sin(t) - B[i])");
        folder.Write("endless.yaml", "{ kind: persistence, web.count: 1, duration: 1e12, model.file: model.yaml }");
        using var run = new ConsoleProcess(
            folder.Root, ConsoleProcess.Ensemble("run", "endless.yaml", "--dashboard", "--workers=1"));
        await run.UntilAsync(() => Address().IsMatch(run.Errors));
        await using var browser = await Browser.StartAsync();
        const string Notice = "<b>node-7</b> was set aside, and its work is left to others.";
        const string Source = """{ "id": "0", "folder": "../<i>a</i>", "replicates": 1200, "whyNot": "it is gone" }""";
        await browser.Page.RouteAsync("**/api/overview*", async route =>
        {
            var overview = await (await route.FetchAsync()).TextAsync();
            var withNotice = overview.Replace("\"notices\":[]", $"\"notices\":[\"{Notice}\"]")
                .Replace("\"reusedFrom\":[]", $"\"reusedFrom\":[{Source}]");
            await route.FulfillAsync(new() { Body = withNotice });
        });

        await browser.Page.GotoAsync(Address().Match(run.Errors).Value);

        await Expect(browser.Page.Locator("#detail-note"))
            .ToContainTextAsync($"{Notice} Replicate 0 has held a worker of {Environment.MachineName}");
        await Expect(browser.Page.Locator("#detail-note"))
            .ToContainTextAsync("reused from ../<i>a</i>: 1,200. Results of ../<i>a</i> are not reused: it is gone.");
        await run.UntilAsync(() => run.Errors.Contains("replicate 0 has held a worker of"));
        await browser.LookAsync("endless");
        await browser.Page.UnrouteAllAsync(new() { Behavior = UnrouteBehavior.IgnoreErrors });
    }

    [Fact]
    public async Task In_a_script_it_ends_with_the_run()
    {
        using var folder = new TempFolder();

        var ended = await ConsoleProcess.RunAsync(folder.Root, "run", folder.Write("small.yaml", Small), "--dashboard");

        Assert.Matches(Address(), ended.With(0).Errors);
        Assert.DoesNotContain("Ctrl-C", ended.Errors);
    }

    [Fact]
    public async Task A_run_that_was_paused_on_it_and_interrupted_goes_on_by_the_same_command()
    {
        using var folder = new TempFolder();
        var study = folder.Write("small.yaml", Small);
        using var paced = new ConsoleProcess(
            folder.Root, [.. SiloProcess.Paced, "run", study, "--dashboard"], ("PACE_MILLISECONDS", "2000"));
        await paced.UntilAsync(() => paced.Errors.Contains(" of 200 "));
        var id = RunId.Of(StudyKinds.Open(study, []).Bundle);
        using var pause =
            new HttpRequestMessage(HttpMethod.Post, $"{Address().Match(paced.Errors)}api/runs/{id}/pause");
        pause.Headers.Add("X-Requested-With", "test");
        (await Machine.Http.SendAsync(pause, Machine.Cancellation)).EnsureSuccessStatusCode();
        paced.Signal("INT");
        await paced.EndAsync();

        var ended = await ConsoleProcess.RunAsync(folder.Root, "run", study);

        Assert.StartsWith("200 replicates", ended.With(0).Output);
    }

    /// <summary>The process goes, so the page's last news is the answer to its own command.</summary>
    private static async Task EndsWhenCancelledInAScriptAsync(Browser browser)
    {
        using var folder = new TempFolder();
        string[] run = [.. SiloProcess.Paced, "run", folder.Write("small.yaml", Small), "--dashboard", "--workers=1"];
        using var script = new ConsoleProcess(folder.Root, run, ("PACE_MILLISECONDS", "2000"));
        await script.UntilAsync(() => Address().IsMatch(script.Errors));
        await browser.Page.GotoAsync(Address().Match(script.Errors).Value);

        await browser.Page.CancelAsync();

        Assert.Contains("it was cancelled. The same command goes on", (await script.EndAsync()).With(1).Errors);
        await Expect(browser.Page.Locator("#outage")).ToContainTextAsync("Every run had ended.");
        await browser.Page.UntilStateAsync("Cancelled");
        await Expect(browser.Page.Button("Resume")).ToBeHiddenAsync();
        await browser.LookAsync("script-cancelled");
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+/")]
    private static partial Regex Address();
}
