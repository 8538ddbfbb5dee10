namespace EnsembleCluster.Operations.Tests.Rig;

internal sealed class RedisProcess : IDisposable
{
    private readonly ConsoleProcess process;

    /// <param name="arguments">More of them. The folder, address and port that follow override any among them.</param>
    public RedisProcess(string folder, params IEnumerable<string> arguments) => process = new(
        folder,
        [Machine.Program("redis-server"), "--appendonly", "yes", .. arguments, "--dir", folder, "--bind", "127.0.0.1", "--port", $"{Port}"]);

    public int Port { get; } = Machine.FreePort();

    public void Dispose() => process.Dispose();
}
