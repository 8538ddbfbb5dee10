namespace EnsembleCluster.Studies.Settings;

/// <summary>A setting that names a file or a folder. What it names is read once, and travels with the study.</summary>
internal sealed record DataPath(string Value);
