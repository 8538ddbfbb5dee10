namespace EnsembleCluster.Ecology.Numerics.Ode;

/// <summary>Differential equations in which time does not appear.</summary>
internal abstract class OdeSystem
{
    public abstract void Slope(ReadOnlySpan<double> state, Span<double> slope);

    /// <summary>
    /// The size against which one variable's error is judged. This default suits a logarithm: the error is absolute,
    /// until the value is so large that rounding alone would exceed it.
    /// </summary>
    public virtual double Scale(int variable, double value) => 1 + (1e-3 * Math.Abs(value));
}
