using System.Net;
using System.Net.Sockets;

namespace EnsembleCluster.Testing;

internal static class Ports
{
    // Below the range from which outgoing connections take their ports, so none is taken before its server starts.
    private static int last = Random.Shared.Next(14_000, 28_000);

    public static int Free()
    {
        while (true)
        {
            var port = Interlocked.Increment(ref last);
            if (IsFree(port))
            {
                return port;
            }
        }
    }

    /// <summary>Whether nothing listens on this port of loopback.</summary>
    public static bool IsFree(int port)
    {
        try
        {
            using var listener = new TcpListener(IPAddress.Loopback, port);
            listener.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
