using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// Follows copies of smooth differential equations, each by steps of its own. All go first to the opening of their
/// window, and then through it, so that only the second part pays for means and ranges.
/// </summary>
internal sealed class SmoothSolver : CopySolver
{
    private SmoothSolver(UnrolledModel model, Formula[] rates, Formula[] outputs, Tracking tracking)
    {
        Model = model;
        var sums = Sums = tracking.Sums;
        var deviations = tracking.FindsDeviations ? sums.Length : 0;
        Rows = new(model.Layout, rates.Length, model.Populations, sums.Length, deviations, outputs.Length);
        var step = new SmoothStep(model, Rows, rates);
        Stages = new([.. step.Passes()], isSingle: false);

        Formula[] paces = [.. Smoothness.OfRates(model, rates).Paces(step.InTime)];
        var early = new StepVerdict(model, Rows, step, paces);
        EndBeforeWindow = new([early.Judging, early.Moving], isSingle: false, early.Signal);

        var late = new StepVerdict(
            model, Rows, step, [.. paces, .. Smoothness.OfOutputs(model, rates, outputs).Paces(step.InTime)]);
        EndInWindow = new(
            [late.Judging, .. WindowFormulas.Passes(Rows, step, sums, outputs), late.Moving], false, late.Signal);
        Constants = [.. model.Constants.Select(constant => constant.Row)];
        FindBends = new(RowUpdate.Each(Rows.Bends, step.At(0, Rows.Values).Of(step.Bends)), isSingle: false);
    }

    public override bool HeedsTolerance => true;

    public UnrolledModel Model { get; }

    public Row[] Constants { get; }

    public int[][] Sums { get; }

    public SmoothRows Rows { get; }

    public Kernel Stages { get; }

    public Kernel EndBeforeWindow { get; }

    public Kernel EndInWindow { get; }

    /// <summary>For observers before the window, where a step doesn't find them itself.</summary>
    public Kernel FindBends { get; }

    /// <inheritdoc cref="CopySolver.For"/>
    public static SmoothSolver? Of(BoundModel template, Tracking tracking)
    {
        if (!UnrolledModel.Suits(template) || template.Model is not { HasRates: true, IsEventful: false })
        {
            return null;
        }

        var model = new UnrolledModel(template);
        var (rates, outputs) = (model.Rates(), model.Outputs());
        return Smoothness.OfRates(model, rates).HasSwitch || Smoothness.OfOutputs(model, rates, outputs).HasSwitch
            ? null
            : new(model, rates, outputs, tracking);
    }

    public override IEnumerable<(int Place, CopyEnd End)> Solve(
        IReadOnlyList<Copy> copies, CancellationToken cancellation)
    {
        var loader = new CopyLoader(Model);
        SmoothCopy?[] runs = [.. copies.Select(copy => SmoothCopy.Start(copy, Model, loader))];

        using var arena = new Arena();
        var block = new Block(Model.Layout.Count, isSingle: false, arena);
        foreach (var isInWindow in (bool[])[false, true])
        {
            foreach (var place in new SmoothLanes(this, block, runs, isInWindow).Run(runs.Length, cancellation))
            {
                if (runs[place]?.End is { } end)
                {
                    yield return (place, end);
                }
            }
        }
    }
}
