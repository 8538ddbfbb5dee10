namespace EnsembleCluster.Formats.Fetching;

/// <summary>A paper's data, pinned to one commit of a GitHub repository.</summary>
/// <param name="Credit">Whose work it is, and on what terms it is offered.</param>
/// <param name="Repository">As owner/name.</param>
/// <param name="Files">Each file's path in the repository, and its SHA-256 in hexadecimal.</param>
public sealed record DataSet(
    string Name, string Credit, string Repository, string Commit, IReadOnlyList<(string Path, string Sha256)> Files)
{
    /// <summary>
    /// Turns the checked downloads, which bear their bare file names, into the files to write, whose names are relative
    /// to the folder. Null writes them as they are.
    /// </summary>
    public Func<IReadOnlyList<InputFile>, IEnumerable<InputFile>>? Convert { get; init; }
}
