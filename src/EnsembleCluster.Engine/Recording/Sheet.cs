namespace EnsembleCluster.Engine.Recording;

/// <summary>
/// Some of one replicate's rows of a further table. It carries its own labels and times, so it means the same in any
/// study. A member is what one row is of, such as a species; with times, it has a row for each.
/// </summary>
/// <param name="Labels">Each member's text cells, member by member. Null is missing.</param>
/// <param name="Values">Each row's numbers, member by member and then time by time. NaN is missing.</param>
public sealed record Sheet(string Table, int Members, string?[] Labels, double[] Values)
{
    /// <summary>The most numbers that one replicate has in a table. It bounds a block, and a reader's memory.</summary>
    public const int MostValues = 2_500_000;

    /// <summary>
    /// A block takes no more replicates once their sheets have more numbers and labels than this. A reader holds
    /// several blocks at once, and these come in large arrays.
    /// </summary>
    public const int MostHeldTogether = 1 << 18;

    public TimeGrid? Times { get; init; }

    public int Rows => Members * (Times?.Count ?? 1);

    public ReadOnlySpan<string?> LabelsOf(int member) =>
        Labels.AsSpan(member * (Labels.Length / Members), Labels.Length / Members);

    public ReadOnlySpan<double> ValuesOf(int member) =>
        Values.AsSpan(member * (Values.Length / Members), Values.Length / Members);
}
