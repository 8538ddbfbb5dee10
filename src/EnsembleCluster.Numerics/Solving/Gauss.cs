namespace EnsembleCluster.Numerics.Solving;

/// <summary>Gauss's rule of five points, for an integral from 0 to 1.</summary>
internal static class Gauss
{
    public static ReadOnlySpan<double> Nodes =>
        [0.046910077030668, 0.23076534494715845, 0.5, 0.7692346550528415, 0.953089922969332];

    public static ReadOnlySpan<double> Weights =>
        [0.11846344252809454, 0.23931433524968324, 64.0 / 225, 0.23931433524968324, 0.11846344252809454];
}
