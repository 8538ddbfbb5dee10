namespace EnsembleCluster.Engine.Settings;

/// <summary>
/// Marks a setting, or a group of them, that says which replicates there are or what is done with them, and changes no
/// replicate's values. Studies that differ only in such settings take over each other's results.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ChangesNoReplicateAttribute : Attribute;
