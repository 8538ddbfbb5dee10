using EnsembleCluster.Engine.Kinds;

namespace EnsembleCluster.Studies.Kinds.Removal;

/// <summary>Keystone species: the extinctions that follow each species' removal, regressed on its motifs.</summary>
internal sealed class RemovalKind : StudyKind<RemovalSettings>
{
    public override string Name => "removal";

    public override int EngineVersion => 4;

    protected override Experiment Prepare(RemovalSettings settings, StudyContext context) =>
        new RemovalExperiment(settings, new(settings, settings.Replicates, context), context);
}
