using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EnsembleCluster.Operations.Tests;

/// <summary>How the dashboard lists and names runs, and what it gives of one that is unfinished.</summary>
[Collection(nameof(RedisSilo))]
public sealed class RunListTests(SharedSilo rig)
{
    private static CancellationToken Cancellation => Machine.Cancellation;

    [Fact]
    public async Task Runs_of_one_name_show_what_differs_and_a_running_one_stays_in_view_above_newer_ones()
    {
        var page = await rig.BeginAsync("redis");
        var running = await rig.SubmitAsync("persistence", "seed=0", "web.species=20");
        var last = "";
        for (var seed = 1; seed <= 8; seed++)
        {
            last = await rig.SubmitAsync("persistence", $"seed={seed}", "web.species=15");
            await rig.Client.CancelAsync(last, Cancellation);
        }

        await rig.OpenAsync(last);

        await Expect(Row(page, last).Locator(".differences")).ToHaveTextAsync("seed=8, web.species=15");
        await Expect(Row(page, running).Locator(".differences")).ToHaveTextAsync("seed=0, web.species=20");
        await Expect(Row(page, last).Locator(".origin")).ToContainTextAsync($"{last} · ");
        await Expect(Row(page, running)).ToBeInViewportAsync(new() { Ratio = 1 });
        await rig.Browser.LookAsync("runs-alike");
        await page.Locator(".run").Last.ScrollIntoViewIfNeededAsync();
        await Expect(Row(page, running)).ToBeInViewportAsync(new() { Ratio = 1 });

        var list = "";
        await Machine.UntilAsync(
            async () => (list = (await rig.ConsoleAsync("list")).With(0).Output)
                .Contains("  persistence (seed=8, web.species=15)\n", StringComparison.Ordinal),
            () => list);
    }

    [Fact]
    public async Task A_deleted_run_gives_way_to_no_other()
    {
        var page = await rig.BeginAsync("redis");
        var other = await rig.SubmitAsync("modules");
        var id = await rig.SubmitAsync("modules", "seed=1");
        await rig.Client.CancelAsync(id, Cancellation);
        await rig.OpenAsync(id);
        await page.UntilStateAsync("Cancelled");

        await rig.Client.DeleteAsync(id, Cancellation);

        await Expect(page.Locator("#missing-title")).ToHaveTextAsync("No such run");
        await page.ReloadAsync();
        await Expect(page.GetByRole(AriaRole.Heading, new() { Name = "No such run" })).ToBeVisibleAsync();
        await Expect(page.Locator("main").GetByRole(AriaRole.Button)).ToHaveCountAsync(0);
        await rig.Browser.LookAsync("no-such-run");
        await Row(page, other).ClickAsync();
        await Expect(page.Button("Pause")).ToBeVisibleAsync();
        await Expect(page.Locator("#missing")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_sweep_has_the_reports_labels()
    {
        var page = await rig.BeginAsync("redis");

        await rig.OpenAsync(await rig.SubmitAsync("warming", "web.species=15", "duration=1.0e+8"));

        await Expect(page.Locator(".group:visible")).ToHaveTextAsync(["Temperature (°C)", "Enrichment (g / m²)"]);
        await Expect(page.Locator("#estimates .label")).ToHaveTextAsync(
            ["0", "5", "10", "15", "20", "25", "30", "35", "40", "1", "2", "5", "10", "20", "40"]);
        await rig.Browser.LookAsync("warming");
        await page.Locator("#files .primary").ClickAsync();

        // A click returns when the next page begins to arrive, and this one has some megabytes.
        await page.WaitForURLAsync("**/report.html");
        var report = await page.ContentAsync();
        Assert.Contains("Temperature (°C)", report);
        Assert.Contains("Enrichment (g / m²)", report);
    }

    [Fact]
    public async Task A_report_so_far_gives_the_numbers_that_it_shows_however_far_the_run_has_gone()
    {
        var page = await rig.BeginAsync("redis");
        var id = await rig.SubmitAsync("modules", "seed=2");
        await UntilSummarisedAsync(id, 50);
        await rig.OpenAsync(id);
        await page.GetByText("Report so far").ClickAsync();
        var link = page.Locator(".downloads").GetByText("CSV").First;
        var shown = await page.DownloadAsync(link);
        var name = await link.GetAttributeAsync("download");

        // Someone else opens a later report, which has other numbers.
        await Machine.UntilAsync(
            async () => shown != await Machine.ReadAsync(
                new(rig.Home, $"runs/{id}/figures/{name}"), Machine.Bearer(SharedSilo.Token)),
            () => "The figure never changed.");

        Assert.Contains("omnivory", shown, StringComparison.OrdinalIgnoreCase);
        Assert.Equal(shown, await page.DownloadAsync(link));
        Assert.StartsWith("%PDF", await page.DownloadAsync(page.Locator(".downloads").GetByText("PDF").First));
    }

    private static ILocator Row(IPage page, string id) => page.Locator($".run[data-key='{id}']");

    private Task UntilSummarisedAsync(string id, long count) => Machine.UntilAsync(
        async () => await rig.Client.SummarisedAsync(id, Cancellation) >= count, () => rig.Silo.Log);
}
