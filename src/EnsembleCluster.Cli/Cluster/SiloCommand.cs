using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using EnsembleCluster.Silo;
using EnsembleCluster.Silo.Cluster;
using EnsembleCluster.Silo.Stores;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Cli.Cluster;

internal sealed class SiloCommand(Command command, SiloSetup setup)
{
    private const int LastPort = IPEndPoint.MaxPort;

    private readonly Setting store = new(
        command, "--store", "STORE", "redis:HOST:PORT, azure:CONNECTION_STRING or azure-identity:ACCOUNT.");

    private readonly Setting port = new(command, "--port", "N", "For other silos. The default is 11111.");
    private readonly Setting gatewayPort = new(command, "--gateway-port", "N", "For clients. The default is 30000.");
    private readonly Setting httpPort = new(
        command, "--http-port", "N", "For the dashboard, metrics and health checks. The default is 8080.");

    private readonly Setting workers = new(
        command, "--workers", "N", "Threads that compute. The default is one for each core that it may use.");

    private readonly Setting address = new(
        command, "--address", "HOST", "Where other silos reach this one. The default is 127.0.0.1.");

    private readonly Setting listen =
        new(command, "--listen", "IP", "The address to bind to. The default is --address.");
    private readonly Setting name = new(command, "--name", "NAME", "What to call this silo. The default is host:port.");
    private readonly MemberOptions member = new(command);
    private readonly Setting insecure = new(
        command, "--insecure", null, "Does without TLS off loopback: whoever reaches a port controls the cluster.");

    private readonly Setting logFormat = new(command, "--log-format", "FORMAT", "text or json. The default is text.");

    public static Command Create() => Create(new(Study.Load));

    public static Command Create(SiloSetup setup)
    {
        var command = new Command("silo", "Runs one silo of a cluster. SIGTERM or Ctrl-C makes it drain and leave.");
        command.SetAction(new SiloCommand(command, setup).RunAsync);
        return command;
    }

    private static IPAddress? Resolve(string host)
    {
        try
        {
            return IPAddress.TryParse(host, out var literal)
                ? literal
                : Dns.GetHostAddresses(host).OrderBy(found => found.AddressFamily).FirstOrDefault();
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            return null;
        }
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken stop)
    {
        var options = Read(parsed);
        var serving = setup with { Http = new(options.Listen, httpPort.Number(parsed, 8080, 0, LastPort)) };
        await ClusterSilo.RunAsync(options, serving.WithTelemetry(dashboard: true), stop);
        return ExitStatus.Done;
    }

    private ClusterSiloOptions Read(ParseResult parsed)
    {
        var advertised = Resolve(address.Text(parsed) ?? "127.0.0.1");
        if (advertised is null || advertised.Equals(IPAddress.Any) || advertised.Equals(IPAddress.IPv6Any))
        {
            throw address.Wrong(parsed, "one address or host name of this machine (--listen takes 0.0.0.0)");
        }

        var bound = listen.Text(parsed) is { } text
            ? Resolve(text) ?? throw listen.Wrong(parsed, "an IP address")
            : advertised;
        var siloPort = port.Number(parsed, 11111, 1, LastPort);
        return new(
            ClusterStore.Parse(store.Required(parsed)),
            member.Cluster(parsed),
            name.Text(parsed) ?? $"{Environment.MachineName}:{siloPort}",
            advertised,
            bound,
            siloPort,
            gatewayPort.Number(parsed, 30000, 1, LastPort),
            workers.Number(parsed, Environment.ProcessorCount, 1, Running.RunCommand.MostWorkers))
        {
            Tls = member.Tls(parsed, forSilo: true),
            Insecure = insecure.IsOn(parsed),
            JsonLogs = logFormat.Text(parsed) switch
            {
                null or "text" => false,
                "json" => true,
                _ => throw logFormat.Wrong(parsed, "text or json"),
            },
        };
    }
}
