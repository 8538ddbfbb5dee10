namespace EnsembleCluster.Ecology.Metacommunities;

/// <param name="Occupancies">At the end, placed by <see cref="Metacommunity.IndexOf"/>. They are never clamped.</param>
/// <param name="Fullest">
/// The largest share of a community's sites that one level holds at the end. It can pass 1.
/// </param>
/// <param name="LowestEver">The least occupancy at any step. It can be negative once a level has passed 1.</param>
/// <param name="Drift">
/// The furthest that any occupancy moved in the last tenth of the run: near 0 if it settled.
/// </param>
public sealed record MetacommunityOutcome(
    IReadOnlyList<double> Occupancies, double Fullest, double LowestEver, double Drift);
