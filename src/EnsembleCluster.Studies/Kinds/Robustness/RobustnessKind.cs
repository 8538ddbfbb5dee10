using EnsembleCluster.Ecology.Extinctions;
using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Inputs;
using EnsembleCluster.Studies.Webs;

namespace EnsembleCluster.Studies.Kinds.Robustness;

/// <summary>Robustness to sequences of extinctions, after Dunne, Williams and Martinez (2002).</summary>
internal sealed class RobustnessKind : StudyKind<RobustnessSettings>
{
    private static readonly string[] DynamicKeys =
    [
        "settle", "duration", "model", "strengths", "biomasses", "feeding", "producers", "metabolism", "harvest",
        "extinctionThreshold", "window", "solver",
    ];

    public override string Name => "robustness";

    public override int EngineVersion => 3;

    protected override Experiment Prepare(RobustnessSettings settings, StudyContext context)
    {
        RefuseUnused(context);
        UnusedSettings.Refuse(context);
        if (!settings.IsDynamic() && settings.Web.File is not null)
        {
            // A web's weights are taken as given, or the draw of masses would say that they go unused.
            var weights = settings.Web.Read(context).HasWeights ? StrengthRule.Given : StrengthRule.Equal;
            settings = settings with
            {
                Web = WithoutTheUnfed(settings.Web, context),
                Strengths = new() { Model = weights },
            };
        }

        if (settings.Web.File is not null && settings.IsByMass() && settings.Masses.File is null)
        {
            context.Warn(
                "The order by body mass uses masses that were made up for this web, and not measured ones. To use "
                + "your own, set masses.model to given and name their table in masses.file.");
        }

        // Ties are broken at random, so even the runs of a model with nothing drawn can differ.
        var communities = settings.IsDynamic() || settings.IsByMass()
            ? new CommunitySource(settings, 1, context)
            : null;
        var webs = communities?.Webs ?? WebSource.From(settings, context);
        CheckSequence(settings, webs, context);
        Removals removals = settings.IsDynamic()
            ? new DynamicRemovals(settings, communities!, context)
            : new TopologicalRemovals(settings, webs, communities, context);
        return new RobustnessExperiment(settings, webs, removals, context);
    }

    private static void RefuseUnused(StudyContext context)
    {
        void Needs(string key, string need, Func<RobustnessSettings, bool> isUsedBy) =>
            context.RefuseUnused(key, need, isUsedBy);

        foreach (var key in DynamicKeys)
        {
            Needs(key, "method: dynamic", point => point.IsDynamic());
        }

        Needs(
            "masses",
            "method: dynamic, or an order by mass",
            point => point.IsDynamic() || point.IsByMass() || point.Web.Model is WebRule.Allometric);
        Needs("dietLoss", "method: topological", point => !point.IsDynamic());
        Needs("sequence", "order: given", point => point.Order is RemovalOrder.Given);
    }

    // Published webs have the odd consumer that eats only itself. By the method's own rule it is lost already.
    private static WebChoice WithoutTheUnfed(WebChoice choice, StudyContext context)
    {
        var web = choice.Read(context).Web;
        var diagnosis = WebDiagnosis.Of(web);
        string[] unfed = [.. diagnosis.EatOnlyThemselves.Concat(diagnosis.CutOff).Select(one => web.Names[one])];
        if (unfed.Length == 0 || diagnosis.Producers.Count == 0)
        {
            return choice;
        }

        context.Warn($"Left out of S, as no chain leads from them to a producer: {Wording.Names(unfed)}.");
        return choice with { Exclude = [.. choice.Exclude, .. unfed] };
    }

    private static void CheckSequence(RobustnessSettings settings, WebSource webs, StudyContext context)
    {
        if (settings.Order is not RemovalOrder.Given)
        {
            return;
        }

        if (settings.Sequence.Count == 0)
        {
            throw context.Refuse("order", "given needs the species to remove, in order, as sequence: [first, second].");
        }

        context.RefuseRepeats("sequence", settings.Sequence);
        context.RequireSpecies("sequence", settings.Sequence, webs.Names);
        if (settings.SpareProducers && webs.Own?.Data.Web is { } web
            && web.Names.Where((name, one) => web.IsProducer(one) && settings.Sequence.Contains(name)).ToList()
                is [_, ..] producers)
        {
            throw context.Refuse(
                "spareProducers",
                $"the sequence removes the producers {Wording.Names(producers)}. Take them out of it, or remove this.");
        }
    }
}
