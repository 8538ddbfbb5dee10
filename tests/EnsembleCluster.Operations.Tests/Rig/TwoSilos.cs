namespace EnsembleCluster.Operations.Tests.Rig;

internal sealed record SiloProcess(string Name, int Gateway, Uri Http, ConsoleProcess Process);

/// <summary>Two <c>ensemble silo</c> processes of one worker each, on a Redis of their own.</summary>
internal sealed class TwoSilos : IDisposable
{
    public const string Token = "a-token-for-the-tests";

    private readonly RedisProcess redis;

    public TwoSilos(params (string, string)[] environment)
    {
        redis = new(Folder.Root);
        Silos = [Start("silo-a"), Start("silo-b")];

        SiloProcess Start(string name)
        {
            var (gateway, http) = (Machine.FreePort(), Machine.FreePort());
            var command = ConsoleProcess.Ensemble(
                "silo", "--store", $"redis:127.0.0.1:{redis.Port}", "--name", name, "--workers", "1",
                "--port", $"{Machine.FreePort()}", "--gateway-port", $"{gateway}", "--http-port", $"{http}");
            return new(
                name, gateway, new($"http://127.0.0.1:{http}/"), new(Folder.Root, command, [("ENSEMBLE_HTTP_TOKEN", Token), .. environment]));
        }
    }

    public TempFolder Folder { get; } = new();

    public SiloProcess[] Silos { get; }

    public Task UntilAsync(Func<Task<bool>> condition, string what) => Machine.UntilAsync(
        condition, () => $"Waited in vain for {what}.\n{string.Join('\n', Silos.Select(silo => silo.Process.Errors))}");

    public Task ReadyAsync() => Task.WhenAll(Silos.Select(silo =>
        UntilAsync(async () => await Machine.StatusAsync(new(silo.Http, "readyz")) == 200, $"{silo.Name} to be ready")));

    public Task<string> ReadAsync(string path) => Machine.ReadAsync(new(Silos[0].Http, path), Machine.Bearer(Token));

    /// <summary>Runs a client command against the first silo, and gives what it printed.</summary>
    public async Task<string> AskAsync(params string[] arguments) => (await ConsoleProcess.RunAsync(
        Folder.Root, [.. arguments, "--gateway", $"127.0.0.1:{Silos[0].Gateway}"])).With(0).Output.Trim();

    public void Dispose()
    {
        Array.ForEach(Silos, silo => silo.Process.Dispose());
        redis.Dispose();
        Folder.Dispose();
    }
}
