using System.ComponentModel;
using EnsembleCluster.Formats.Webs;
using EnsembleCluster.Studies.Inputs;
using EnsembleCluster.Studies.Kinds;
using EnsembleCluster.Studies.Settings;

namespace EnsembleCluster.Studies.NullModels;

internal sealed record WebFile
{
    [Description("Your web: an edge list, a matrix, GraphML or Pajek.")]
    public DataPath? File { get; init; }

    [Description("Which end of a link comes first, where the file doesn't say.")]
    public Direction? Direction { get; init; }

    [Description("Nodes to leave out with their links, such as a flow model's Input and Respiration.")]
    public IReadOnlyList<string> Exclude { get; init; } = [];

    public WebData Read(StudyContext context) => context.Web(
        File ?? throw context.Refuse("web.file", "this study needs a food web. Name its file."),
        Direction,
        exclude: Exclude);
}
