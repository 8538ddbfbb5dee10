namespace EnsembleCluster.Operations.Tests.Rig;

/// <summary>Two <c>ensemble silo</c> processes of one worker each, on a Redis of their own.</summary>
internal sealed class TwoSilos : IDisposable
{
    public const string Token = "a-token-for-the-tests";

    private readonly RedisServer redis = new();

    public TempFolder Folder { get; } = new();

    public SiloProcess[] Silos { get; } = [new("silo-a"), new("silo-b")];

    public Uri Http(int silo) => new($"http://127.0.0.1:{Silos[silo].HttpPort}/");

    public async Task StartAsync(params (string, string)[] environment)
    {
        await redis.StartAsync();
        environment =
            [("ENSEMBLE_STORE", redis.Address), ("ENSEMBLE_WORKERS", "1"), ("ENSEMBLE_HTTP_TOKEN", Token),
                .. environment];
        await Task.WhenAll(Silos.Select(async silo =>
        {
            await silo.LaunchAsync(Folder.Root, ConsoleProcess.Ensemble(), environment);
            await silo.UntilLoggedAsync(" is ready ");
        }));
    }

    public Task UntilAsync(Func<Task<bool>> condition, string what) => Machine.UntilAsync(
        condition, () => $"Waited in vain for {what}.\n{string.Join('\n', Silos.Select(silo => silo.Log))}");

    public Task<string> ReadAsync(string path) => Machine.ReadAsync(new(Http(0), path), Machine.Bearer(Token));

    /// <summary>Runs a client command against the first silo, and gives what it printed.</summary>
    public async Task<string> AskAsync(params string[] arguments) =>
        (await ConsoleProcess.RunAsync(Folder.Root, [.. arguments, "--gateway", Silos[0].Gateway])).With(0)
            .Output.Trim();

    /// <summary>Submits a study of 3,000,000 replicates, which outlasts any test, and gives the run's id.</summary>
    public Task<string> SubmitLongRunAsync() => AskAsync("submit", "persistence", "--set", "web.count=4000");

    public void Dispose()
    {
        Array.ForEach(Silos, silo => silo.Dispose());
        redis.Dispose();
        Folder.Dispose();
    }
}
