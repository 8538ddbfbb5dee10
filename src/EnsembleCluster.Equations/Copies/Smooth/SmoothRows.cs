using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Copies;

/// <summary>What a lane holds while it follows differential equations. Times count from the copy's start.</summary>
internal sealed class SmoothRows(RowLayout layout, int states, int populations, int sums, int deviations, int outputs)
{
    /// <summary>The model's clock at the start.</summary>
    public Row Origin { get; } = layout.Take();

    /// <summary>For each population, its threshold, or a number below 0 once it is lost.</summary>
    public Row[] Thresholds { get; } = layout.Take(populations);

    public Row Duration { get; } = layout.Take();

    public Row Tolerance { get; } = layout.Take();

    public Row KeptSteps { get; } = layout.Take();

    public Row Elapsed { get; } = layout.Take();

    /// <summary>A step ends here if it gets so far. After that this is <see cref="End"/>.</summary>
    public Row Stop { get; } = layout.Take();

    /// <summary>The lane signals when it gets here.</summary>
    public Row End { get; } = layout.Take();

    /// <summary>The length of the next step, if no stop cuts it short.</summary>
    public Row Wanted { get; } = layout.Take();

    /// <summary>The length of the step in hand.</summary>
    public Row Length { get; } = layout.Take();

    /// <summary>The length that the last kept step's error called for.</summary>
    public Row LastIdeal { get; } = layout.Take();

    /// <summary>Counts down with each step that is tried. The lane signals at 0.</summary>
    public Row StepsToReview { get; } = layout.Take();

    /// <summary>The steps since the last review that were thrown away, or held short by a fast mode.</summary>
    public Row StrainedSteps { get; } = layout.Take();

    /// <summary>The sum of the squares of the states' relative errors of order 5, over their first weight.</summary>
    public Row FineError { get; } = layout.Take();

    /// <summary>The same of order 3, over the first weight of the result.</summary>
    public Row CoarseError { get; } = layout.Take();

    /// <summary>The square of the step's error over what is allowed.</summary>
    public Row Error { get; } = layout.Take();

    /// <summary>The inverse of the longest step that follows the sharp functions, at the end of this one.</summary>
    public Row Pace { get; } = layout.Take();

    /// <summary>The longest step that follows every mode, at the end of this one.</summary>
    public Row LongestForModes { get; } = layout.Take();

    /// <summary>A mask.</summary>
    public Row IsKept { get; } = layout.Take();

    /// <summary>A mask, on which the lane signals: the step was not kept, as a population may be lost in it.</summary>
    public Row IsNearLoss { get; } = layout.Take();

    public Row[] Values { get; } = layout.Take(states);

    /// <summary>The rates at each stage. The first are those at <see cref="Values"/>.</summary>
    public Row[][] Slopes { get; } =
        [.. Enumerable.Range(0, DormandPrinceTableau.Stages).Select(_ => layout.Take(states))];

    /// <summary>The second derivatives at <see cref="Values"/>, where a curve is needed.</summary>
    public Row[] Bends { get; } = layout.Take(states);

    /// <summary>At the end of the last step, whether or not it was kept.</summary>
    public Row[] TriedValues { get; } = layout.Take(states);

    /// <inheritdoc cref="TriedValues"/>
    public Row[] TriedSlopes { get; } = layout.Take(states);

    /// <inheritdoc cref="TriedValues"/>
    public Row[] TriedBends { get; } = layout.Take(states);

    /// <summary>Of each tracked sum, over the closing window so far.</summary>
    public Row[] Integrals { get; } = layout.Take(sums);

    /// <inheritdoc cref="Integrals"/>
    public Row[] Lowest { get; } = layout.Take(sums);

    /// <inheritdoc cref="Integrals"/>
    public Row[] Highest { get; } = layout.Take(sums);

    /// <summary>Each sum as the window opened. Squares count from there, which keeps their digits.</summary>
    public Row[] Centres { get; } = layout.Take(deviations);

    /// <summary>The integrals of those squares.</summary>
    public Row[] Squares { get; } = layout.Take(deviations);

    public Row[] OutputIntegrals { get; } = layout.Take(outputs);

    public IEnumerable<RowUpdate> IfKept(Row[] rows, IEnumerable<Formula> values) =>
        rows.Zip(values, (row, value) => new RowUpdate(row, IsKept.Choose(value, row)));
}
