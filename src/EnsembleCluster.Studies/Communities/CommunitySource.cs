using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Models;
using EnsembleCluster.Studies.Webs;

namespace EnsembleCluster.Studies.Communities;

/// <summary>A design point's communities, one for each round.</summary>
internal sealed class CommunitySource
{
    private readonly RecentCache cache;

    /// <param name="sharesLanes">Whether the kind computes its runs together, if they are on one web.</param>
    public CommunitySource(WholeWebSettings settings, int replicates, StudyContext context, bool sharesLanes = false)
    {
        UnusedSettings.Refuse(context);
        cache = RecentCache.Of(context);
        Webs = WebSource.From(settings, context);
        CommunityChecks.Require(settings, Webs.Names, Webs.Own is null ? [] : [Webs.Own.Surveyed], context);
        var equations = StudyModel.Read(settings, new(Webs.Names, Webs.Own?.Data.Web), context);
        Recipe = new(settings, Webs.Own is { } own ? Measurements.Read(settings, own, context) : new(), equations)
        {
            Lanes = sharesLanes && equations is not null && Webs.Own is { Surveyed.Web: var web }
                ? context.Once((equations.Checked, web), () => LanesFor(web, equations)).Value
                : null,
        };
        StartCheck.Require(settings, Webs.Count, InRound, context);
        if (!Recipe.IsRandom && replicates > 1)
        {
            context.Note(
                "Masses, strengths and initial biomasses are all fixed, so every run on a web is the same and "
                + "intervals over its runs mean nothing. Set replicates: 1.");
        }
    }

    public WebSource Webs { get; }

    public CommunityRecipe Recipe { get; }

    public Community InRound(int round) => cache.Get(
        (Source: this, Round: round),
        Webs.Names.Count,
        static at => at.Source.Recipe.On(at.Source.Webs.InRound(at.Round), at.Source.Webs.Key, at.Round));

    private static StrongBox<WebLanes?> LanesFor(FoodWeb web, StudyModel model) =>
        new(WebLanes.For(web, model.Checked, model.Bind));
}
