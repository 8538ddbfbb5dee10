namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>All that a run needs to go on from a moment.</summary>
/// <param name="Clock">The model's t.</param>
/// <param name="Biomasses">One for each species, and 0 for one that is absent.</param>
/// <param name="Others">The model's other states, in the order of <see cref="WebDynamics.OtherStates"/>.</param>
internal sealed record WebState(double Clock, double[] Biomasses, double[] Others)
{
    /// <summary>The biomasses and then the other states.</summary>
    public double[] Values => [.. Biomasses, .. Others];

    /// <summary>The values as a run left them, whatever has been done to them since. Null at the start.</summary>
    public double[]? AsLeft { get; init; }

    public static WebState Of(double clock, double[] values, int species) =>
        new(clock, values.Length == species ? values : values[..species], values[species..]);

    public WebState With(int species, double biomass)
    {
        double[] biomasses = [.. Biomasses];
        biomasses[species] = biomass;
        return this with { Biomasses = biomasses };
    }
}
