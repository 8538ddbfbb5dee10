namespace EnsembleCluster.Testing;

internal sealed class RedisServer : StoreServer
{
    public int Port { get; } = Ports.Free();

    public override string Address => $"redis:127.0.0.1:{Port},password={Secret}";

    public override Task StartAsync() => StartAsync(
        [
            Programs.Require("redis-server"), "--bind", "127.0.0.1", "--port", $"{Port}", "--dir", Folder.Root,
            "--appendonly", "yes", "--appendfsync", "always", "--save", "", "--requirepass", Secret,
        ],
        "Ready to accept connections");

    public async Task<int> CountRecordsAsync()
    {
        using var client = new ConsoleProcess(
            Folder.Root, ["redis-cli", "-h", "127.0.0.1", "-p", $"{Port}", "dbsize"], ("REDISCLI_AUTH", Secret));
        return int.Parse((await client.EndAsync()).With(0).Output, null);
    }

    /// <summary>Kills it, so that connections are refused.</summary>
    public override async Task InterruptAsync(Func<Task> meanwhile)
    {
        Process.Signal("KILL");
        await meanwhile();
        await StartAsync();
    }
}
