namespace EnsembleCluster.Equations.Copies;

/// <summary>What a lane holds while it follows events, beside its channels' own rows.</summary>
internal sealed class EventRows(RowLayout layout, int populations, int sums, int outputs)
{
    /// <summary>The model's clock at the start. Other times count from that.</summary>
    public Row Origin { get; } = layout.Take();

    public Row Duration { get; } = layout.Take();

    /// <summary>Times this close are one moment.</summary>
    public Row Blur { get; } = layout.Take();

    public Row Threshold { get; } = layout.Take();

    /// <summary>When the last event fired.</summary>
    public Row Elapsed { get; } = layout.Take();

    /// <summary>The lane halts if its next event is later than this. A set that fails makes it negative.</summary>
    public Row End { get; } = layout.Take();

    /// <summary>The count of its block's steps at which the lane is next reviewed.</summary>
    public Row NextReview { get; } = layout.Take();

    /// <summary>The counter of the draw that is owed to the wait that ended last.</summary>
    public Row Owed { get; } = layout.Take();

    /// <summary>The last moment that each population was there for, which is that of its loss if it is gone.</summary>
    public Row[] LastThere { get; } = layout.Take(populations);

    /// <summary>How far the window's statistics have got.</summary>
    public Row Tallied { get; } = layout.Take();

    /// <summary>A state that ends by this time is no part of the window.</summary>
    public Row Opened { get; } = layout.Take();

    /// <summary>Of each tracked sum, over the closing window so far.</summary>
    public Row[] Integrals { get; } = layout.Take(sums);

    /// <inheritdoc cref="Integrals"/>
    public Row[] Lowest { get; } = layout.Take(sums);

    /// <inheritdoc cref="Integrals"/>
    public Row[] Highest { get; } = layout.Take(sums);

    public Row[] OutputIntegrals { get; } = layout.Take(outputs);
}
