using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Kinds.Modules;
using EnsembleCluster.Studies.Models;
using EnsembleCluster.Studies.Recording;

namespace EnsembleCluster.Studies.Kinds.Persistence;

/// <summary>The persistence of whole webs, regressed on their motifs, after Stouffer and Bascompte (2010).</summary>
internal sealed class PersistenceKind : StudyKind<PersistenceSettings>
{
    private const int MostGroupsInFull = 100;
    private const int MostBiomassSummaries = 200_000;

    public override string Name => "persistence";

    public override int EngineVersion => 5;

    protected override Experiment Prepare(PersistenceSettings settings, StudyContext context)
    {
        var harvests = context.Once(
            Name, () => context.AnyPoint(point => !((PersistenceSettings)point).Harvest.IsEmpty()));
        var source = new CommunitySource(settings, settings.Replicates, context, sharesLanes: true);
        var webs = source.Webs;
        var results = context.Once((webs.Key, webs.Names), () => PersistenceResults.On(webs, harvests));
        var outputs = new ModelOutputs(source.Recipe.Equations, settings.Record.Web, results, context);
        return new PersistenceExperiment(settings, source, outputs)
        {
            Tables = WebRecording.Declare(settings.Record, source, settings.Duration, context),
            InFull = context.GroupCount <= MostGroupsInFull,
            IsPooled = context.IsPooled,
            InIsolation = () => IsolatedModules.Like(settings, context),
            ReportsBiomasses = source.Webs.Count == 1
                && (long)context.GroupCount * source.Webs.Names.Count <= MostBiomassSummaries,
        };
    }
}
