namespace EnsembleCluster.Numerics.Solving;

/// <summary>A problem's variables at one time on the model's clock.</summary>
/// <param name="Values">The amounts themselves, and not their logarithms. One that is lost is 0.</param>
/// <param name="Drains">A further loss for each logarithm, per unit of time; or empty for none.</param>
internal readonly record struct Moment(double Clock, double[] Values, double[] Drains)
{
    /// <summary>The range that each plain variable had before the last event, with 0 in it; or null.</summary>
    public (double Lowest, double Highest)[]? Ranges { get; init; }
}
