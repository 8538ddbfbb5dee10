using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace EnsembleCluster.Grains.Placement;

/// <summary>The grain lives on its caller's silo. No other silo ever calls it, so it is in no directory.</summary>
[GenerateSerializer, Immutable, Alias("callers-silo")]
internal sealed class CallersSiloPlacement : PlacementStrategy
{
    public override bool IsUsingGrainDirectory => false;
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class CallersSiloAttribute() : PlacementAttribute(new CallersSiloPlacement());

internal sealed class CallersSiloDirector : IPlacementDirector
{
    public Task<SiloAddress> OnAddActivation(
        PlacementStrategy strategy, PlacementTarget target, IPlacementContext context) =>
        Task.FromResult(context.LocalSilo);
}
