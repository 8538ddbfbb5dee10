using System.Net;
using System.Net.Sockets;

namespace EnsembleCluster.Cluster.Tests.Rig;

/// <summary>Passes bytes from a port of its own to another, as <c>kubectl port-forward</c> does.</summary>
internal sealed class TcpForward : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public TcpForward(int targetPort)
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = PassAsync(await listener.AcceptTcpClientAsync(), targetPort);
            }
        });
    }

    public string Address => $"localhost:{((IPEndPoint)listener.LocalEndpoint).Port}";

    public void Dispose() => listener.Dispose();

    private static async Task PassAsync(TcpClient accepted, int targetPort)
    {
        using var near = accepted;
        using var far = new TcpClient();
        await far.ConnectAsync(IPAddress.Loopback, targetPort);
        await Task.WhenAny(
            near.GetStream().CopyToAsync(far.GetStream()), far.GetStream().CopyToAsync(near.GetStream()));
    }
}
