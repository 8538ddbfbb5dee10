using System.Globalization;
using System.Text.RegularExpressions;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Silo.Joining;

namespace EnsembleCluster.Cluster.Tests.Joining;

/// <summary>Processes that run the reference study in one folder. It crawls until <see cref="Hurry"/>.</summary>
/// <param name="host">Where they run, if they are to see its mounts.</param>
internal sealed partial class SharedRun(NetworkHost? host = null) : IDisposable
{
    /// <summary>What a lone run says if it can't tell at once that the last holder is gone.</summary>
    public const string Waits = "takes over if that stays silent";

    private readonly TempFolder folder = new();
    private readonly List<ConsoleProcess> processes = [];

    public string OutOnHost => folder.PathTo("out");

    public string Out => host is null ? OutOnHost : $"/proc/{host.Id}/root{OutOnHost}";

    public static Task KillAsync(ConsoleProcess process)
    {
        process.Signal("KILL");
        return process.EndAsync();
    }

    public static Task UntilSaidAsync(ConsoleProcess process, string text) =>
        process.UntilAsync(() => process.Errors.Contains(text, StringComparison.Ordinal));

    /// <summary>The replicates that were done at each line of progress.</summary>
    public static int[] Progress(ConsoleProcess process) =>
    [
        .. ProgressLine().Matches(process.Errors)
            .Select(line => int.Parse(line.Groups[1].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture)),
    ];

    /// <summary>
    /// Waits for two more lines of progress, by when the first one's count is in the stored plan. On a crowded machine
    /// a job's holder can change unbidden, so they may come from any of its processes.
    /// </summary>
    public static async Task<int> UntilStoredAsync(params ConsoleProcess[] job)
    {
        int[]? Counts() => job.Select(task => Progress(task).Distinct().ToArray())
            .FirstOrDefault(counts => counts.Length >= 3);

        await job[0].UntilAsync(() => Counts() is not null);
        return Counts()![1];
    }

    /// <summary>Freezes whichever of these holds the store, once it has shown its progress.</summary>
    public async Task<ConsoleProcess> FreezeHolderAsync(params ConsoleProcess[] job)
    {
        while (true)
        {
            ConsoleProcess? holder = null;
            await job[0].UntilAsync(() => (holder = Array.Find(job, Leads)) is not null);
            holder!.Signal("STOP");
            if (Leads(holder))
            {
                return holder;
            }

            holder.Signal("CONT");
        }
    }

    /// <summary>Whether it holds the store now, and has shown its progress.</summary>
    public bool Leads(ConsoleProcess process) =>
        Term.Latest(Out)?.ReadHolder()?.Name.EndsWith($":{process.Id}", StringComparison.Ordinal) == true
        && Progress(process).Length > 0;

    public string[] Command(params string[] options) =>
        [.. SiloProcess.Paced, "run", .. Reference.Study, "--out", OutOnHost, .. options];

    public ConsoleProcess Start(string[] command, params (string, string)[] environment)
    {
        (string, string)[] pace = [("PACE_MILLISECONDS", "100"), ("PACE_UNTIL", folder.PathTo("hurry"))];
        processes.Add(new(folder.Root, host?.Command(command) ?? command, [.. pace, .. environment]));
        return processes[^1];
    }

    public ConsoleProcess Join(Node? node = null, params string[] options) =>
        Start(Command(["--join", "--workers", "1", .. options]), node?.Variables ?? []);

    public ConsoleProcess RunAlone(Node? node = null) => Start(Command("--workers", "1"), node?.Variables ?? []);

    public void Hurry() => folder.Write("hurry", "");

    /// <summary>Checks the results against an embedded run's, and gives what each process computed.</summary>
    public async Task<IReadOnlyList<ManifestSilo>> CompareAsync()
    {
        Outputs.In(Out).AssertSameAs(await Reference.Embedded);
        var shares = RunManifest.Read(Out)!.Silos;
        Assert.Equal(Reference.Replicates - RunManifest.Read(Out)!.Reused, shares.Sum(share => share.Replicates));
        Assert.Equal([Path.Join(Out, "store.db")], Directory.GetFiles(Out, "store.db*", SearchOption.AllDirectories));
        Assert.Empty(Directory.GetFiles(Out, "*.key", SearchOption.AllDirectories));
        return shares;
    }

    public void Dispose()
    {
        processes.ForEach(process => process.Dispose());
        folder.Dispose();
    }

    [GeneratedRegex(@"^([\d,]+) of [\d,]+ \(", RegexOptions.Multiline)]
    private static partial Regex ProgressLine();
}
