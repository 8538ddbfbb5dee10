namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// Solves many runs of one small model at once, a copy to a lane. A copy's result depends on nothing but that copy.
/// Any number of threads may use it.
/// </summary>
internal abstract class CopySolver
{
    /// <summary>Whether <see cref="Copy.Tolerance"/> sets its accuracy, so that it serves any precision.</summary>
    public virtual bool HeedsTolerance => false;

    /// <summary>Null if the model doesn't suit this layout. That follows from the model alone.</summary>
    /// <param name="template">Any run of the model. It gives the sets, and all copies must have the same.</param>
    public static CopySolver? For(BoundModel template, Tracking tracking) =>
        template.Model switch
        {
            { IsEventful: false } => SmoothSolver.Of(template, tracking),
            { HasWeb: false, HasRates: false, HasNoise: false } => EventSolver.Of(template, tracking.Sums),
            { HasNoise: true, Events.Count: 0 } => NoisySolver.Of(template, tracking),
            _ => null,
        };

    /// <summary>
    /// Gives each copy as it ends, with its place in the list. One that turns stiff or odd is never given. It must be
    /// solved from its start in the ordinary way, with new observers.
    /// </summary>
    public abstract IEnumerable<(int Place, CopyEnd End)> Solve(
        IReadOnlyList<Copy> copies, CancellationToken cancellation);

    /// <summary>Null if the copy left for the ordinary path.</summary>
    public CopyEnd? Solve(Copy copy, CancellationToken cancellation) =>
        Solve([copy], cancellation).FirstOrDefault().End;
}
