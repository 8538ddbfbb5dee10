using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>Watches a run, and then gives each species' range over the closing window.</summary>
internal interface IRanges : IObserver
{
    BiomassRange[] FindRanges(DynamicsOutcome outcome, CancellationToken cancellation);
}
