namespace EnsembleCluster.Numerics.Solving;

/// <summary>A problem's variables at one time on the model's clock.</summary>
/// <param name="Values">The amounts themselves, and not their logarithms. One that is lost is 0.</param>
/// <param name="Drains">A further loss for each logarithm, per unit of time; or empty for none.</param>
internal readonly record struct Moment(double Clock, double[] Values, double[] Drains)
{
    /// <summary>The greatest size of each plain variable before the last event, or null.</summary>
    public double[]? Peaks { get; init; }
}
