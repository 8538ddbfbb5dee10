namespace EnsembleCluster.Equations;

internal sealed partial class BoundModel
{
    /// <inheritdoc cref="Firing.Key"/>
    public ulong FiringKey { get; set; }

    public ulong KeyOfStream(int stream) => streamKeys[stream];

    /// <summary>An evaluator for another thread. It shares the constants with this one.</summary>
    public BoundModel Fork()
    {
        var fork = (BoundModel)MemberwiseClone();
        fork.values = new double[values.Length][];
        fork.forcing = new(Inputs.Forcing);
        fork.parts = new(ReferenceEqualityComparer.Instance);
        foreach (var constant in Model.Quantities.Where(one => !one.Varies))
        {
            fork.values[constant.Number] = values[constant.Number];
        }

        return fork;
    }
}
