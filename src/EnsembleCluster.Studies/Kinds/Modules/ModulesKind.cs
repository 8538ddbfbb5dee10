using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Studies.Kinds.Modules;

/// <summary>The persistence of the four trophic modules in isolation, after Stouffer and Bascompte (2010).</summary>
internal sealed class ModulesKind : StudyKind<ModulesSettings>
{
    public override string Name => "modules";

    public override int EngineVersion => 4;

    protected override Experiment Prepare(ModulesSettings settings, StudyContext context)
    {
        UnusedSettings.Refuse(context);
        string[] names = [.. IsolatedModules.Webs.SelectMany(module => module.Web.Names).Distinct()];
        CommunityChecks.Require(settings, names, IsolatedModules.Webs, context);
        var experiment = new ModulesExperiment(settings, StudyModel.Read(settings, new([], null), context), context);
        StartCheck.Require(settings, experiment.Modules.Count, module => experiment.Modules[module], context);
        return experiment;
    }
}
