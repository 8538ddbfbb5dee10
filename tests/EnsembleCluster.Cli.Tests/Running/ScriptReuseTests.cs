namespace EnsembleCluster.Cli.Tests.Running;

public sealed class ScriptReuseTests : GrowingFolder
{
    // It logs each call. One in four fails while BROKEN is set, and with HANG each call past that number waits.
    private const string Script = """
        import os, time

        def simulate(parameters, seed):
            import helpful
            with open(os.environ["CALLS"], "a+") as calls:
                calls.write(f"{seed}\n")
                calls.seek(0)
                if len(calls.readlines()) > int(os.environ.get("HANG", 1000)):
                    time.sleep(1000)
            if "BROKEN" in os.environ and seed % 4 == 0:
                raise ValueError("broken")
            return {"size": seed % 100 * helpful.FACTOR}
        """;

    private string[] Calls => File.Exists(Scratch.PathTo("calls")) ? File.ReadAllLines(Scratch.PathTo("calls")) : [];

    [Fact]
    public async Task A_killed_run_is_reused_while_its_versions_agree()
    {
        Prepare(version: "1.0");
        await KillAsync(hangAfter: 30, ["--out", "killed"]);
        var before = Digests("killed");

        (await RunAsync(["--out", "grown", "--reuse", "killed", "--set", "replicates=50"])).With(0);
        var calls = Calls.Length;
        (await RunAsync(["--out", "fresh", "--set", "replicates=50"])).With(0);
        Prepare(version: "1.1");
        var upgraded = (await RunAsync(["--out", "upgraded", "--reuse", "grown"])).With(0);

        Assert.InRange(Reused("grown"), 1, 30);
        Assert.Equal(50 - Reused("grown"), calls);
        AssertSameResults("fresh", "grown");
        Assert.Equal("1.0", (string?)Manifest("grown")["software"]!["helpful"]);
        Assert.Equal(before, Digests("killed"));
        Assert.DoesNotContain(Digests("grown").Keys, file => file.Contains("lent-", StringComparison.Ordinal));
        Assert.Matches("grown are not reused: it was computed with helpful 1.0, and .* has 1.1", upgraded.Errors);
        Assert.Equal((0, 40), (Reused("upgraded"), Calls.Length));
    }

    [Fact]
    public async Task A_retry_computes_the_failures_alone_and_goes_on_after_a_kill()
    {
        Prepare(version: "1.0");
        (await RunAsync(["--out", "fresh"])).With(0);
        var failing = Calls.Where(seed => int.Parse(seed, null) % 4 == 0).ToList();
        var broken = (await RunAsync(["--out", "out"], ("BROKEN", "1"))).With(0);
        var withFailures = Read("out/replicates.csv");

        await KillAsync(hangAfter: failing.Count / 2, ["--out", "out", "--retry-failed"]);
        var (beforeTheKill, afterTheKill) = (Calls, Read("out/replicates.csv"));
        var retried = (await RunAsync(["--out", "out", "--retry-failed"])).With(0);
        var calls = beforeTheKill.Union(Calls).Order().ToList();
        (await RunAsync(["--out", "out", "--retry-failed"])).With(0);

        Assert.Contains($"{failing.Count} failed", broken.Output);
        Assert.Contains("--retry-failed computes the failures again", broken.Errors);
        Assert.Equal(withFailures, afterTheKill);
        Assert.Equal(failing.Order(), calls);
        Assert.Contains($"Kept {40 - failing.Count} replicates that had succeeded before.", retried.Output);
        AssertSameResults("fresh", "out");
        Assert.Empty(Calls);
    }

    private void Prepare(string version)
    {
        Write("py", Script, "replicates: 40\nscript.check: 0");
        Scratch.Write("packages/helpful.py", $"__version__ = '{version}'\nFACTOR = 2\n");
    }

    private ConsoleProcess Start(string[] options, params (string, string)[] environment)
    {
        File.Delete(Scratch.PathTo("calls"));
        (string, string)[] always =
        [
            ("CALLS", Scratch.PathTo("calls")),
            ("PYTHONPATH", Scratch.PathTo("packages")),
            ("PYTHONDONTWRITEBYTECODE", "1"),
        ];
        return new(
            Scratch.Root,
            ConsoleProcess.Ensemble(["run", "study.yaml", "--workers", "1", .. options]),
            [.. always, .. environment]);
    }

    private new Task<Ended> RunAsync(string[] options, params (string, string)[] environment) =>
        ConsoleProcess.RunAsync(() => Start(options, environment));

    private async Task KillAsync(int hangAfter, string[] options)
    {
        using var console = Start(options, ("HANG", $"{hangAfter}"));
        await console.UntilAsync(() => Calls.Length > hangAfter && console.Errors.Split(" of 40 (").Length > 2);
    }
}
