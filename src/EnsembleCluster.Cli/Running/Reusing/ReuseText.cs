using EnsembleCluster.Contracts;

namespace EnsembleCluster.Cli.Running.Reusing;

/// <summary>Tells what a run has taken over, and from where.</summary>
internal static class ReuseText
{
    /// <summary>The path from the working folder to one that a run names by the path from its own.</summary>
    public static string PathOf(string runFolder, string fromThere) =>
        Path.GetRelativePath(".", Path.GetFullPath(Path.Join(runFolder, fromThere)));

    /// <param name="folder">The run's own, if it has one.</param>
    public static IEnumerable<string> Lines(RunStatus status, string? folder) => status.ReusedFrom
        .Where(source => source.Replicates > 0)
        .Select(source => IsOwn(status, source)
            ? $"Kept {Wording.Count(source.Replicates, "replicate")} that had succeeded before."
            : $"Reused {Wording.Count(source.Replicates, "replicate")} from {NameOf(source, folder)}.");

    /// <summary>Why results that an earlier run has were computed again.</summary>
    public static IEnumerable<string> Refusals(RunStatus status, string? folder) => status.ReusedFrom
        .Where(source => source.WhyNot is not null)
        .Select(source => Wording.Printable($"Results of {NameOf(source, folder)} are not reused: {source.WhyNot}."));

    private static bool IsOwn(RunStatus status, ReusedRun source) => source.Id == status.Id && source.Folder is null;

    private static string NameOf(ReusedRun source, string? folder) => Wording.Printable(
        source.Folder is { } path && folder is not null ? PathOf(folder, path) : $"run {source.Id}");
}
