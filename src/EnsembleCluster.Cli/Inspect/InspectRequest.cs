using EnsembleCluster.Formats;
using EnsembleCluster.Formats.Webs;

namespace EnsembleCluster.Cli.Inspect;

/// <param name="File">Its name is the path as the user gave it.</param>
/// <param name="Diet">An Ecopath model's diet table, if the user named one.</param>
internal sealed record InspectRequest(InputFile File, InputFile? Diet, Direction? Direction)
{
    /// <summary>Species of a web to leave out.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];
}
