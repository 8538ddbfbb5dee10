namespace EnsembleCluster.Reports.Charts;

/// <summary>One or more panels under one legend.</summary>
/// <param name="Name">The stem of its files in <c>figures/</c>, such as "motif-slopes".</param>
internal sealed record Figure(string Name, string Caption, params IReadOnlyList<Chart> Panels)
{
    /// <summary>Panels to a row. Zero chooses.</summary>
    public int Columns { get; init; }

    /// <summary>Gives every panel the same horizontal range.</summary>
    public bool ShareX { get; init; }

    public bool ShareY { get; init; }
}
