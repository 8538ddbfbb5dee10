using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Output;

namespace EnsembleCluster.Engine.Recording;

/// <summary>
/// A table beside <c>replicates</c>, as one design point declares it. Its columns are <c>replicate</c>, <c>time</c> if
/// it is timed, the labels and the values.
/// </summary>
/// <param name="Labels">The text columns that say what a row is of.</param>
/// <param name="MostRows">Of one replicate, or null if only running it can tell.</param>
internal sealed record DeclaredTable(
    string Name, IReadOnlyList<string> Labels, IReadOnlyList<Column> Values, double? MostRows)
{
    /// <summary>
    /// Whether each member has a row at each time of a grid. Such a table has one value, and the summary its bands.
    /// </summary>
    public bool IsTimed { get; init; }

    /// <summary>Of a timed table. Two studies have the same rows only if they agree in this.</summary>
    public (double From, double Every) Spacing { get; init; }

    /// <summary>Whether a timed table is written only if some replicate has a series.</summary>
    public bool IsOptional { get; init; }

    /// <summary>How many of the design point's replicates have rows, counting from its first.</summary>
    public long Replicates { get; init; } = long.MaxValue;

    /// <summary>The different systems that the design point runs, if several. Each has bands of its own.</summary>
    public IReadOnlyList<string> Cases { get; init; } = [];

    /// <summary>A replicate's place in <see cref="Cases"/>.</summary>
    public Func<Position, int> CaseAt { get; init; } = _ => 0;

    /// <summary>What the replicates of a band differ in.</summary>
    public string BandsAreOver { get; init; } = "replicates";

    /// <summary>The names of the series that change only by jumps.</summary>
    public IReadOnlyList<string> Stepped { get; init; } = [];

    public bool Covers(Experiment experiment, Position position) =>
        (position.Round * experiment.ReplicatesPerRound) + position.Index < Replicates;

    public long ReplicatesCovered(Experiment experiment) =>
        Math.Min(Replicates, experiment.Rounds * experiment.ReplicatesPerRound);
}

/// <summary>A table that a study's settings ask for.</summary>
/// <param name="WhyNot">What to say if no design point declares it.</param>
/// <param name="ToShrink">What to say if one replicate would have too many rows.</param>
internal sealed record TableRequest(string Name, string Key, string WhyNot, string ToShrink);
