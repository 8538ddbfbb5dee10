using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace EnsembleCluster.Silo.Cluster;

/// <summary>One line for each other silo that joins, leaves or is lost.</summary>
internal sealed partial class MembershipLog(
    IClusterMembershipService membership, ILocalSiloDetails self, ILogger<MembershipLog> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var before = membership.CurrentSnapshot;
        await foreach (var now in membership.MembershipUpdates.WithCancellation(stoppingToken))
        {
            foreach (var silo in now.Members.Values.Where(silo => !silo.SiloAddress.Equals(self.SiloAddress)))
            {
                switch (before.Members.GetValueOrDefault(silo.SiloAddress)?.Status, silo.Status)
                {
                    case (not SiloStatus.Active, SiloStatus.Active):
                        Changed(silo.Name, "joined");
                        break;
                    case (SiloStatus.Active, SiloStatus.ShuttingDown or SiloStatus.Stopping):
                        Changed(silo.Name, "left");
                        break;
                    case (SiloStatus.Active, SiloStatus.Dead):
                        Changed(silo.Name, "been declared dead");
                        break;
                }
            }

            before = now;
        }
    }

    [LoggerMessage(LogLevel.Information, "Silo {Silo} has {Change}.")]
    private partial void Changed(string silo, string change);
}
