using System.ComponentModel;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Formats.Webs;
using EnsembleCluster.Studies.Inputs;
using EnsembleCluster.Studies.NullModels;

namespace EnsembleCluster.Studies.Kinds.Habitats;

[LeadingKeys("habitats.files", "habitats.web", "habitats.presence", "replicates", "seed")]
internal sealed record SharedModulesSettings : RewiringSettings
{
    [Description("One web for each habitat, or one web for the region and a table of where each species lives.")]
    public HabitatFiles Habitats { get; init; } = new();

    [Description("Rewirings of all the habitats.")]
    [Within(1, Numbering.MostReplicates)]
    [ChangesNoReplicate]
    public int Replicates { get; init; } = 200;
}

internal sealed record HabitatFiles : WebReading
{
    [Description("The habitats' webs: a list of files, or a folder. Each habitat is named after its file.")]
    public IReadOnlyList<DataPath> Files { get; init; } = [];

    [Description("In place of files: the region's web. A habitat has every link between the species present in it.")]
    public DataPath? Web { get; init; }

    [Description("With web: a table of species against habitats, where 0 or an empty cell means absent.")]
    public DataPath? Presence { get; init; }

    [Description("Which end of a link comes first, where the files don't say.")]
    public Direction? Direction { get; init; }

    public WebData Read(DataPath web, StudyContext context) =>
        Read(web, Options(Direction, "habitats", context), context);
}
