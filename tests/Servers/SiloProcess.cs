namespace EnsembleCluster.Testing;

/// <summary>A silo whose ports are chosen before it starts, so that clients can be told of it beforehand.</summary>
internal sealed class SiloProcess(string name) : IDisposable
{
    // Starting is what takes CPU, and many starts at once would starve the silos that are already up.
    private static readonly SemaphoreSlim Starts = new(2);

    private ConsoleProcess? process;

    /// <summary>The silo of <c>tests/EnsembleCluster.PacedSilo</c>, whose replicates can be made to wait.</summary>
    public static string[] Paced { get; } =
    [
        "dotnet",
        Repository.PathTo(
            $"artifacts/bin/EnsembleCluster.PacedSilo/{new DirectoryInfo(AppContext.BaseDirectory).Name}/" +
            "EnsembleCluster.PacedSilo.dll"),
    ];

    public string Name => name;

    public int HttpPort { get; } = Ports.Free();

    public int GatewayPort { get; } = Ports.Free();

    public string Gateway => $"127.0.0.1:{GatewayPort}";

    public ConsoleProcess Process => process ?? throw new InvalidOperationException($"{name} is not started.");

    public string Log => process?.Errors ?? "";

    /// <summary>Starts it, without waiting until it has joined.</summary>
    public async Task LaunchAsync(string folder, string[] program, params (string, string)[] environment)
    {
        await Starts.WaitAsync();
        try
        {
            string[] ports = [$"--port={Ports.Free()}", $"--gateway-port={GatewayPort}", $"--http-port={HttpPort}"];
            process = new(folder, [.. program, "silo", "--name", name, .. ports], environment);
            await Task.WhenAny(UntilLoggedAsync(" is ready "), Task.Delay(TimeSpan.FromSeconds(8)));
        }
        finally
        {
            Starts.Release();
        }
    }

    public Task UntilLoggedAsync(string text) => Process.UntilAsync(() => Log.Contains(text, StringComparison.Ordinal));

    public void Dispose() => process?.Dispose();
}
