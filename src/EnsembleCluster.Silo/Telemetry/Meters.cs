using EnsembleCluster.Grains;

namespace EnsembleCluster.Silo.Telemetry;

internal static class Meters
{
    /// <summary>Ours and the runtime's. Orleans' would be recorded for every message and every grain.</summary>
    public static string[] Names => [RunnerTelemetry.Name, "System.Runtime"];
}
