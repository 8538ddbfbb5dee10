using System.ComponentModel;
using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Engine.Settings;

namespace EnsembleCluster.Studies.Recording;

internal sealed record RecordSettings
{
    [Description("Write the table species: each species' outcome in each replicate.")]
    [Added]
    [ChangesNoReplicate]
    public bool Species { get; init; }

    [Description("Write the table pairs: each species' mean biomass after each removal or disturbance, and without.")]
    [Added]
    [ChangesNoReplicate]
    public bool Pairs { get; init; }

    [Description("Write the table series: every state and output on an even grid of times.")]
    [Added]
    [ChangesNoReplicate]
    public SeriesSettings? Series { get; init; }

    [Description("Further measures of each replicate's web, as columns of the table replicates.")]
    [Added]
    public IReadOnlyList<WebMeasure> Web { get; init; } = [];
}

internal sealed record SeriesSettings
{
    [Description("The time between rows.")]
    [Within(1e-12, 1e15)]
    public double Every { get; init; } = 1;

    [Description("The first time, or 0 for the start. After a removal or a disturbance, time counts from that.")]
    [Within(0, 1e15)]
    public double From { get; init; }

    [Description("How many replicates of each design point have a series, from the first. Without this, all do.")]
    [Within(1, 1_000_000_000)]
    public int? Replicates { get; init; }

    /// <summary>The times up to the end of a run.</summary>
    public TimeGrid Until(double end) => new(From, Every, (int)TimeGrid.CountUntil(From, Every, end));
}
