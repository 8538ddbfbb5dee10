using static Microsoft.Playwright.Assertions;

namespace EnsembleCluster.Operations.Tests;

[Collection(nameof(RedisSilo))]
public sealed class UntilTests(SharedSilo rig)
{
    private static readonly string[] Matrices =
        ["sweep=null", "species=4", "replicates=1000000", "until.response=leadingEigenvalue"];

    [Fact]
    public async Task The_dashboard_and_the_console_show_how_near_a_run_is_and_then_that_it_is_complete()
    {
        var page = await rig.BeginAsync("redis");
        var far = await rig.SubmitAsync("random-matrices", [.. Matrices, "until.within=0.002"]);
        await rig.OpenAsync(far);
        await Expect(page.Locator("#until")).ToContainTextAsync("It is likely to stop at about");
        await Expect(page.Locator(".run.selected .progress")).ToContainTextAsync("of at most 1,000,000");
        await rig.Browser.LookAsync("until");
        await rig.Client.CancelAsync(far, Machine.Cancellation);

        var near = await rig.SubmitAsync("random-matrices", [.. Matrices, "until.within=10"]);
        await page.GotoAsync($"{rig.Home}#{near}");
        await Expect(page.Locator("#until")).ToContainTextAsync("Met after 80 replicates, of at most 1,000,000");
        await Expect(page.Locator("#detail-done")).ToHaveTextAsync("80 (100%)");
        var watched = (await rig.ConsoleAsync("watch", near)).With(0);
        Assert.Contains("80 of 80 (100%), completed", watched.Output);
        Assert.Contains("Target: leadingEigenvalue within ±10. Met after 80 replicates", watched.Output);
    }
}
