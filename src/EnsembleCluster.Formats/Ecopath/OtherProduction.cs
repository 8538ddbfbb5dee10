using EnsembleCluster.Ecology.Ecopath;

namespace EnsembleCluster.Formats.Ecopath;

/// <summary>
/// Ecopath's "Other production". Where both a flow and its rate per unit of biomass are given, the flow holds.
/// </summary>
internal sealed record OtherProduction(
    double? Accumulation, double? AccumulationRate, double? Emigration, double? EmigrationRate, double? Immigration)
{
    /// <param name="isStanza">A stanza's P/B is its mortality, from which its accumulation is already missing.</param>
    public EcopathGroup AddTo(EcopathGroup group, bool isStanza) => group with
    {
        Removals = group.Removals + (isStanza ? 0 : Accumulation ?? 0) + (Emigration ?? 0) - (Immigration ?? 0),
        RemovalRate = group.RemovalRate
            + (isStanza ? 0 : Rate(Accumulation, AccumulationRate))
            + Rate(Emigration, EmigrationRate),
    };

    private static double Rate(double? flow, double? rate) => flow is null or 0 ? rate ?? 0 : 0;
}
