using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Dynamics.Lanes;

namespace EnsembleCluster.Ecology.Dynamics.Tuned;

/// <summary>Time-weighted means over the end of a run, by Gauss quadrature along each step's curve.</summary>
internal sealed unsafe class ClosingWindow<T>(
    PackedWeb<T> web, StepCurve<T> curve, double opening, double duration, Arena arena)
    where T : unmanaged, ILanes<T>
{
    private const int FewestPieces = 4;

    private readonly double[] integrals = new double[web.Slots];
    private readonly double* biomasses = arena.Take<double>(web.Height * T.Count);
    private double totalIntegral, squareIntegral;

    public double Opening => opening;

    private static ReadOnlySpan<double> Nodes => [0.1127016653792583, 0.5, 0.8872983346207417];

    private static ReadOnlySpan<double> Weights => [5.0 / 18, 8.0 / 18, 5.0 / 18];

    /// <summary>Adds what lies in the window of a step, up to a share of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double time, double step, double share)
    {
        var from = Math.Max(0, (opening - time) / step);
        var pieces = (int)Math.Ceiling(FewestPieces * (share - from) * step / (duration - opening));
        for (var piece = 0; piece < pieces; piece++)
        {
            var width = (share - from) / pieces;
            for (var node = 0; node < Nodes.Length; node++)
            {
                Sample(from + (width * (piece + Nodes[node])), step * width * Weights[node]);
            }
        }
    }

    public (double[] Means, double Variability) Finish(double unit)
    {
        var length = duration - opening;
        foreach (ref var integral in integrals.AsSpan())
        {
            integral *= unit / length;
        }

        var mean = totalIntegral / length;
        return (integrals, Math.Sqrt(Math.Max((squareIntegral / length) - (mean * mean), 0)) / mean);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sample(double share, double weight)
    {
        for (var v = 0; v < web.Height; v++)
        {
            Exponential<T>.Widely(curve.Start[v] + curve.ChangeBy(share, v), biomasses + (v * T.Count));
        }

        var total = 0.0;
        for (var slot = 0; slot < web.Slots; slot++)
        {
            total += biomasses[slot];
            integrals[web.Species[slot]] += weight * biomasses[slot];
        }

        totalIntegral += weight * total;
        squareIntegral += weight * total * total;
    }
}
