namespace EnsembleCluster.Grains.Placement;

/// <summary>Passes an object by reference to or from a <see cref="CallersSiloPlacement"/> grain.</summary>
[GenerateSerializer, Immutable, Alias("on-this-silo`1")]
internal readonly struct OnThisSilo<T>(T value)
{
    [field: NonSerialized]
    public T Value { get; } = value;
}
