using System.Runtime.CompilerServices;

namespace EnsembleCluster.Numerics.Solving;

/// <summary>Integrates over the end of a course, by Gauss quadrature along each step's curve.</summary>
internal abstract class WindowQuadrature(double opening, double duration) : IObserver
{
    private const int FewestPieces = 4;

    protected double Opening => opening;

    protected double Length => duration - opening;

    private static ReadOnlySpan<double> Nodes => [0.1127016653792583, 0.5, 0.8872983346207417];

    private static ReadOnlySpan<double> Weights => [5.0 / 18, 8.0 / 18, 5.0 / 18];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void Observe(IStep step)
    {
        var length = step.Length;
        if (step.Time + length <= opening)
        {
            return;
        }

        var from = Math.Max(0, (opening - step.Time) / length);
        if (step.IsSteady && from < step.Share)
        {
            Add(step, from, step.End - Math.Max(opening, step.Time));
            return;
        }

        if (step.IsRough)
        {
            Add(step, from, length * (step.Share - from) / 2);
            Add(step, step.Share, length * (step.Share - from) / 2);
            return;
        }

        var pieces = (int)Math.Ceiling(FewestPieces * (step.Share - from) * length / Length);
        for (var piece = 0; piece < pieces; piece++)
        {
            var width = (step.Share - from) / pieces;
            for (var node = 0; node < Nodes.Length; node++)
            {
                Add(step, from + (width * (piece + Nodes[node])), length * width * Weights[node]);
            }
        }
    }

    /// <param name="weight">The time for which this moment stands.</param>
    protected abstract void Add(IStep step, double share, double weight);
}
