namespace EnsembleCluster.Engine.Settings;

/// <summary>A file that another names, as a model file names its tables.</summary>
/// <param name="Path">From the folder of the file that names it.</param>
/// <param name="Place">Where it is named, such as "mine.yaml, line 4, column 12".</param>
internal sealed record FileMention(string Path, string Place);
