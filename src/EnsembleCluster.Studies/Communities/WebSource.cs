using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Kinds;

namespace EnsembleCluster.Studies.Communities;

/// <summary>A design point's webs, one for each round.</summary>
/// <param name="Key">The same for two points that have the same webs, and so the root of their random streams.</param>
/// <param name="Own">The user's web, or null if the webs are generated.</param>
internal sealed record WebSource(
    long Key, int Count, IReadOnlyList<string> Names, double Connectance, OwnWeb? Own, Func<int, SurveyedWeb> InRound)
{
    public static WebSource From(WholeWebSettings settings, StudyContext context) => settings.Web.File is null
        ? Generated(settings.Web, settings.Seed, context)
        : OwnWeb.Source(settings.Web, context);

    /// <summary>Tells one web from every other in the study, so that users can cluster by it.</summary>
    public string IdOf(int round) => $"w{Key >>> 16:x12}-{round}";

    private static WebSource Generated(WebChoice web, long seed, StudyContext context)
    {
        var contiguity = web.Model is WebRule.GeneralisedNiche ? web.Contiguity : 1;
        WebModel model = web.Model is WebRule.Cascade
            ? new CascadeModel(web.Species, web.Connectance) { Tolerance = web.Tolerance }
            : new NicheModel(web.Species, web.Connectance) { Tolerance = web.Tolerance, Contiguity = contiguity };
        if (context.Once(model, () => model.WhyUnattainable() ?? "") is { Length: > 0 } reason)
        {
            throw context.Refuse("web.connectance", reason);
        }

        // Webs that differ in any setting get unrelated streams. With one stream, a draw that suits one connectance
        // would often suit the next too, and webs counted as independent clusters would be near copies.
        static long Digits(double setting) => (long)Math.Round(setting * 1e12);
        var key = (long)RandomSource.For(
            seed,
            model is CascadeModel ? "cascade" : "niche",
            web.Species,
            Digits(web.Connectance),
            Digits(web.Tolerance),
            Digits(contiguity)).NextBits();
        var cache = RecentCache.Of(context);
        var names = context.Once(("names", web.Species), () => new FoodWeb(web.Species, []).Names);
        return new(key, web.Count, names, web.Connectance, null, round => cache.Get(
            (model, key, round),
            web.Species,
            _ => new SurveyedWeb(model.Draw(RandomSource.For(seed, "web", key, round)))));
    }
}
