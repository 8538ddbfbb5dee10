using System.Runtime.Intrinsics;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Copies;

/// <summary>Follows copies of a model that has noise and no events, on the ordinary paths of that noise.</summary>
internal sealed class NoisySolver : CopySolver
{
    private readonly bool isWide;

    private NoisySolver(NoisyEquations equations, Tracking tracking, int? vectorBytes)
    {
        var layout = equations.Model.Layout;
        isWide = vectorBytes is null && Vector512.IsHardwareAccelerated;
        Equations = equations;
        Rows = new(layout, equations);
        Step = new(equations, Rows, vectorBytes);
        Window = new(equations, Rows, tracking, vectorBytes);
        Bridges = new(layout, equations);
        Motion = new(equations);
    }

    public NoisyEquations Equations { get; }

    public NoisyRows Rows { get; }

    public NoisyStep Step { get; }

    public NoisyWindow Window { get; }

    public BridgeRows Bridges { get; }

    public MotionRows Motion { get; }

    /// <inheritdoc cref="CopySolver.For"/>
    /// <param name="vectorBytes">Null for the widest that the processor has.</param>
    public static NoisySolver? Of(BoundModel template, Tracking tracking, int? vectorBytes = null)
    {
        // A population that has no rate is not followed as a logarithm.
        if (!UnrolledModel.Suits(template)
            || !template.Model.HasRates
            || template.Model.States.Any(state => state is { IsPopulation: true, IsLogarithm: false }))
        {
            return null;
        }

        var equations = new NoisyEquations(new(template));
        return equations.HasSwitch ? null : new(equations, tracking, vectorBytes);
    }

    public override IEnumerable<(int Place, CopyEnd End)> Solve(
        IReadOnlyList<Copy> copies, CancellationToken cancellation) => isWide
        ? Solve<WideLanes<float>>(copies, cancellation)
        : Solve<PortableLanes<float>>(copies, cancellation);

    private IEnumerable<(int Place, CopyEnd End)> Solve<T>(IReadOnlyList<Copy> copies, CancellationToken cancellation)
        where T : unmanaged, ILanes<T>
    {
        using var arena = new Arena();
        using var lanes = new NoisyLanes<T>(this, copies, arena, cancellation);
        foreach (var ended in lanes.Solve())
        {
            yield return ended;
        }
    }
}
