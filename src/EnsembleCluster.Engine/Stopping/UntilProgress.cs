namespace EnsembleCluster.Engine.Stopping;

/// <summary>How near a study with <c>until</c> is to its target. All counts are of replicates.</summary>
/// <param name="Target">In words: "persistence within ±0.01".</param>
/// <param name="FirstLook">The fewest that the run can end with.</param>
/// <param name="Cap">The most.</param>
public sealed record UntilProgress(string Target, double Within, long FirstLook, long Cap)
{
    /// <summary>Those that the latest look covered. It is 0 before the first.</summary>
    public long Judged { get; init; }

    /// <summary>Whether the run ends with that look, having met its target.</summary>
    public bool Met { get; init; }

    /// <summary>How far the widest interval then reached from its estimate. NaN if any was withheld.</summary>
    public double Reach { get; init; } = double.NaN;

    /// <summary>As many as this are needed, all but surely. They include those of the next look.</summary>
    public long Needed { get; init; } = FirstLook;

    /// <summary>Where the run is likely to end. Before the first look, it is that look.</summary>
    public long Expected { get; init; } = FirstLook;

    /// <summary>What the latest look found, in whole sentences.</summary>
    public string Finding { get; init; } = $"The first look comes after {Wording.Count(FirstLook, "replicate")}.";

    /// <summary>The same target, before any look.</summary>
    public UntilProgress Afresh() => new(Target, Within, FirstLook, Cap);

    public string InWords() => $"Target: {Target}. {Finding}";
}
