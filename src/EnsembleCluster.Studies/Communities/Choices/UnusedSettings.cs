using EnsembleCluster.Studies.Kinds;

namespace EnsembleCluster.Studies.Communities.Choices;

/// <summary>Refuses a setting that the study changes although no design point's model would read it.</summary>
internal static class UnusedSettings
{
    private static readonly Rule[] Rules =
    [
        new(
            ["web.model", "web.species", "web.connectance", "web.tolerance", "web.contiguity", "web.count"],
            settings => settings is WholeWebSettings { Web.File: null },
            "this describes generated webs, and web.file gives a web of your own. Remove one of the two."),
        new(
            ["web.direction"],
            settings => settings is WholeWebSettings { Web.File: not null },
            "this says how to read web.file, and there is none. Give web.file, or remove this."),
        Needs("web.model: generalised-niche", ["web.contiguity"], settings =>
            settings is WholeWebSettings { Web.Model: WebRule.GeneralisedNiche }),
        Needs("masses.model: diet-mean, nested or link-likelihood", ["masses.logRatioMean", "masses.logRatioSd"], settings =>
            settings.Masses.Model is not (MassRule.FixedRatio or MassRule.Given)),
        Needs("masses.model: fixed-ratio", ["masses.ratio"], settings => settings.Masses.Model is MassRule.FixedRatio),
        Needs("masses.model: given", ["masses.file"], settings => settings.Masses.Model is MassRule.Given),
        Needs("strengths.model: lognormal", ["strengths.logMean", "strengths.logSd"], settings =>
            settings.Strengths.Model is StrengthRule.Lognormal),
        new(
            ["strengths.logMean"],
            settings => !settings.Strengths.Normalise,
            "this scales all strengths alike, and strengths.normalise undoes that. Remove one of the two."),
        new(
            ["biomasses.low", "biomasses.high"],
            settings => settings.Biomasses.File is null,
            "this describes drawn biomasses, and biomasses.file gives measured ones. Remove one of the two."),
        Needs("producers.model: competitive", ["producers.competition"], settings =>
            settings.Producers.Model is ProducerRule.Competitive),
        Needs("metabolism.model: uniform", ["metabolism.constant", "metabolism.maxConsumption"], settings =>
            settings.Metabolism.Model is MetabolismRule.Uniform),
        Needs("metabolism.model: mixed", Choice("metabolism.vertebrates"), settings =>
            settings.Metabolism.Model is MetabolismRule.Mixed),
        Needs("a harvest.rate above 0", Choice("harvest"), settings => settings.Harvest.Rate > 0),
    ];

    public static void Refuse(StudyContext context)
    {
        var refusal = context.Once(nameof(UnusedSettings), () => Rules
            .SelectMany(rule => rule.Keys.Where(context.IsChanged).Select(key => (Key: key, Rule: rule)))
            .FirstOrDefault(set => !context.AnyPoint(settings => set.Rule.IsUsedBy((CommunitySettings)settings))));
        if (refusal.Key is not null)
        {
            throw context.Refuse(refusal.Key, refusal.Rule.Problem);
        }
    }

    private static Rule Needs(string need, string[] keys, Func<CommunitySettings, bool> isUsedBy) =>
        new(keys, isUsedBy, $"this has no effect without {need}. Set that, or remove this.");

    private static string[] Choice(string key) => [$"{key}.species", $"{key}.fromLevel", $"{key}.toLevel"];

    private sealed record Rule(string[] Keys, Func<CommunitySettings, bool> IsUsedBy, string Problem);
}
