namespace EnsembleCluster.Studies.Running;

public static class Engine
{
    /// <summary>Raised whenever any replicate's result changes by a bit, so that blocks are never mixed.</summary>
    public const int Version = 1;

    /// <summary>The layout of run folders, stores and <c>summary.json</c>.</summary>
    public const int Format = 1;

    public static string ProductVersion { get; } = typeof(Engine).Assembly.GetName().Version!.ToString(3);
}
