namespace EnsembleCluster.Grains.Tests.Rig;

/// <summary>Gives each test a started silo on an empty store.</summary>
public abstract class RunnerTest : IAsyncLifetime
{
    protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private protected Runner Runner { get; } = new();

    private protected RunClient Client => Runner.Client;

    public async ValueTask InitializeAsync() => await Runner.StartAsync();

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return Runner.DisposeAsync();
    }
}
