using System.Net;
using EnsembleCluster.Silo.Security;
using EnsembleCluster.Silo.Stores;

namespace EnsembleCluster.Silo.Cluster;

/// <param name="Cluster">Separates clusters that share a store. Clients must give it too.</param>
/// <param name="Address">Where other silos reach this one.</param>
/// <param name="Listen">What it binds to, which may be every interface.</param>
internal sealed record ClusterSiloOptions(
    ClusterStore Store, string Cluster, string Name, IPAddress Address, IPAddress Listen,
    int Port, int GatewayPort, int Workers)
{
    public MutualTls? Tls { get; init; }

    /// <summary>Allows plain connections off loopback.</summary>
    public bool Insecure { get; init; }

    public bool JsonLogs { get; init; }
}
