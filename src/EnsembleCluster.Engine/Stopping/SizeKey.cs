namespace EnsembleCluster.Engine.Stopping;

/// <summary>The setting that counts a design point's independent units, and so makes its intervals narrower.</summary>
/// <param name="Unit">What it counts, such as "web". Null if that has no other name than a replicate.</param>
internal sealed record SizeKey(string Key, string? Unit = null);
