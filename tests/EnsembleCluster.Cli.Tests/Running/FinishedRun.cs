namespace EnsembleCluster.Cli.Tests.Running;

/// <summary>One uninterrupted run on two workers, for other runs of the same study to be compared with.</summary>
public sealed class FinishedRun : IAsyncLifetime
{
    public const int Replicates = 6 * 20 * 120;

    private readonly TempFolder folder = new();

    public static string[] Study { get; } = ["persistence-quick", "--set", "web.count=20", "--set", "replicates=120"];

    public string Root => folder.Root;

    public string Out => folder.PathTo("runs/persistence-quick");

    internal Ended Ended { get; private set; } = null!;

    public async ValueTask InitializeAsync() =>
        Ended = (await ConsoleProcess.RunAsync(Root, ["run", .. Study, "--workers", "2"])).With(0);

    public void AssertSameBytes(string other) => Assert.All(
        ["replicates.csv", "summary.json", "replicates.parquet"],
        name => Assert.True(
            File.ReadAllBytes(Path.Join(Out, name)).SequenceEqual(File.ReadAllBytes(Path.Join(other, name))), name));

    public ValueTask DisposeAsync()
    {
        folder.Dispose();
        return ValueTask.CompletedTask;
    }
}
