using System.Diagnostics;
using System.Runtime.Intrinsics.X86;
using System.Text;

namespace EnsembleCluster.Studies.Tests.Pins;

/// <summary>The runtime and the C library choose their paths at start-up, so each processor is a process.</summary>
public class AnyProcessorTests
{
    private const string DigestFile = "ENSEMBLE_TEST_DIGEST_FILE";

    private static readonly string[] Studies =
    [
        .. Pin.All.Select(pin => pin.Text).DistinctBy(text => text.Split(',')[0])
            .Where(text => !text.StartsWith("{kind: script", StringComparison.Ordinal)),
        "{kind: persistence, replicates: 2, duration: 20, web: {count: 12, species: 8, connectance: 0.2}, model.file: "
            + $"'{Repository.PathTo("tests/EnsembleCluster.Studies.Tests/Pins/every-function.yaml")}'}}",

        // Webs that lose enough species to be packed, with arrays on the species and on the links.
        "{kind: persistence, replicates: 2, web.count: 2, model.name: classic, extinctionThreshold: 1e-6}",
        "{kind: persistence, replicates: 1, model.name: schneider, extinctionThreshold: 1e-6, "
            + "web: {model: allometric, species: 50, producers: 20, count: 2}, solver.check: 0}",

        // The C library's two paths differ on about one argument in a thousand, so these draw many.
        "{kind: random-matrices, replicates: 40, species: 20, connectance: 1}",
        "{kind: persistence, replicates: 4, duration: 1, web: {count: 15, species: 20}, "
            + "sweep.grid.producers.capacity: {from: 1, to: 7, steps: 3, scale: log}}",
    ];

    private static readonly Lazy<string[]> Digests = new(() => [.. Studies.Select(Digest)]);

    [Fact]
    public async Task Tables_and_summaries_have_the_same_bytes_on_older_processors()
    {
        if (Environment.GetEnvironmentVariable(DigestFile) is { } path)
        {
            File.WriteAllLines(path, [$"AVX2: {Avx2.IsSupported}", .. Digests.Value]);
            return;
        }

        Assert.SkipUnless(Avx2.IsSupported, "This processor has no AVX2 to switch off.");
        var narrower = DigestsWithoutAsync("AVX512", cLibrary: "glibc.cpu.hwcaps=-FMA,-AVX2");

        // The C library keeps its FMA here, or every multiply-add would be done in software, and take too long.
        var oldest = DigestsWithoutAsync("AVX2", cLibrary: "");

        Assert.Equal(Digests.Value.Prepend("AVX2: True"), await narrower);
        Assert.Equal(Digests.Value.Prepend("AVX2: False"), await oldest);
    }

    private static async Task<string[]> DigestsWithoutAsync(string instructions, string cLibrary)
    {
        using var folder = new TempFolder();
        var path = folder.PathTo("digests");
        var tests = typeof(AnyProcessorTests);
        var start = new ProcessStartInfo("dotnet", [tests.Assembly.Location, "-class", tests.FullName!])
        {
            RedirectStandardOutput = true,
            Environment =
            {
                [DigestFile] = path,
                [$"DOTNET_Enable{instructions}"] = "0",
                ["GLIBC_TUNABLES"] = cLibrary,
            },
        };

        using var process = Process.Start(start)!;
        var output = await process.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.True(process.ExitCode == 0, output);
        return File.ReadAllLines(path);
    }

    private static string Digest(string text)
    {
        var run = InProcess.Run(Pin.Open(text));
        Assert.Equal(0, (int)run.Summary["failed"]!);
        return $"{StudyBundle.Sha256(Encoding.UTF8.GetBytes(run.Csv + run.SummaryText))[..12]} {text}";
    }
}
