namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// The rows of a lane under noise. A lane takes a <b>stretch</b> of equal steps at a time, which starts on a multiple
/// of its own length. Its copy keeps the state in doubles, and the floats hold only how far it moves in the stretch.
/// </summary>
internal sealed class NoisyRows(RowLayout layout, NoisyEquations equations)
{
    /// <summary>A stretch has 2 to this power of steps.</summary>
    public const int Depth = 6;
    public const int Steps = 1 << Depth;

    /// <summary>The copy's place in its list, as a whole number.</summary>
    public Row Copy { get; } = layout.Take();

    /// <summary>The model's clock where the stretch starts.</summary>
    public Row Origin { get; } = layout.Take();

    /// <summary>The length of a whole step.</summary>
    public Row Step { get; } = layout.Take();

    /// <summary>Where the lane joins the stretch, in steps.</summary>
    public Row From { get; } = layout.Take();

    /// <summary>Where it stops. A step that needs attention brings this forward.</summary>
    public Row To { get; } = layout.Take();

    /// <summary>Of the step in hand, which is the same in every lane.</summary>
    public Row Index { get; } = layout.Take();

    /// <summary>Of the step in hand, which is 0 where the lane has no part in it.</summary>
    public Row Length { get; } = layout.Take();

    /// <summary>The same, but 0 too if the step was thrown away.</summary>
    public Row Kept { get; } = layout.Take();

    /// <summary>Each variable where the lane joined the stretch.</summary>
    public Row[] Bases { get; } = layout.Take(equations.Variables.Length);

    public Row[] Moves { get; } = layout.Take(equations.Variables.Length);

    /// <summary>What the model reads at the second stage, and then at the third.</summary>
    public Row[] Trials { get; } = layout.Take(equations.Variables.Length);

    /// <summary>For a logarithm, its base's height above the threshold. For any other, its greatest size.</summary>
    public Row[] Scales { get; } = layout.Take(equations.Variables.Length);

    /// <summary>A mask for each population.</summary>
    public Row[] IsThere { get; } = layout.Take(equations.Logarithms);

    /// <summary>Of each Wiener process, over the step.</summary>
    public Row[] Increments { get; } = layout.Take(equations.Whites.Length);

    public Row[] MiddleReds { get; } = layout.Take(equations.Reds.Length);

    public Row[] LastReds { get; } = layout.Take(equations.Reds.Length);

    /// <summary>
    /// A step is near the threshold if the product of its ends' heights is at most this many variances. It is 0 once
    /// steps are as fine as they get, and such a step is then kept.
    /// </summary>
    public Row Wariness { get; } = layout.Take();

    /// <summary>A mask for the last step that the lane tried, as <see cref="SquareError"/> is of that.</summary>
    public Row IsNear { get; } = layout.Take();

    public Row SquareError { get; } = layout.Take();

    /// <summary>The mean of that over the last several steps.</summary>
    public Row MeanSquare { get; } = layout.Take();

    /// <summary>The greatest such mean in the stretch.</summary>
    public Row Roughest { get; } = layout.Take();
}
