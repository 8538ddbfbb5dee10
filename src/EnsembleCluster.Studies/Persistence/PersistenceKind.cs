using EnsembleCluster.Studies.Kinds;

namespace EnsembleCluster.Studies.Persistence;

/// <summary>The persistence of whole webs, regressed on their motifs, after Stouffer and Bascompte (2010).</summary>
internal sealed class PersistenceKind : StudyKind<PersistenceSettings>
{
    private const int MostGroupsInFull = 100;

    public override string Name => "persistence";

    protected override Experiment Prepare(PersistenceSettings settings, StudyContext context)
    {
        var table = context.Once(Name, () => context.AnyPoint(point => !((PersistenceSettings)point).Harvest.IsEmpty())
            ? PersistenceTable.WithHarvest
            : PersistenceTable.Usual);
        return new PersistenceExperiment(settings, new(settings, settings.Replicates, context), table)
        {
            InFull = context.GroupCount <= MostGroupsInFull,
        };
    }
}
