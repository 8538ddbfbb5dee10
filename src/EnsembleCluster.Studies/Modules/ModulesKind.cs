using EnsembleCluster.Ecology.Motifs;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Kinds;

namespace EnsembleCluster.Studies.Modules;

/// <summary>The persistence of the four trophic modules in isolation, after Stouffer and Bascompte (2010).</summary>
internal sealed class ModulesKind : StudyKind<ModulesSettings>
{
    private static readonly SurveyedWeb[] Webs =
        [.. TrophicModules.Motifs.Select(motif => new SurveyedWeb(TrophicModules.Isolated(motif)))];

    public override string Name => "modules";

    protected override Experiment Prepare(ModulesSettings settings, StudyContext context)
    {
        UnusedSettings.Refuse(context);
        var recipe = new CommunityRecipe(settings, [.. Webs.SelectMany(one => one.Web.Names).Distinct()], null, context);
        return new ModulesExperiment(
            settings,
            [.. Webs.Select((web, module) => recipe.On(web, module, 0))],
            recipe.IsThePapers && settings.Duration == new ModulesSettings().Duration);
    }
}
