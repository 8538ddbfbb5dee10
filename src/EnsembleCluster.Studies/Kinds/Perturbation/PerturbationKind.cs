using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Studies.Communities;

namespace EnsembleCluster.Studies.Kinds.Perturbation;

/// <summary>Pulses, presses and invasions of a settled web, each against an untouched control.</summary>
internal sealed class PerturbationKind : StudyKind<PerturbationSettings>
{
    private const string Key = "disturbance";

    public override string Name => "perturbation";

    public override int EngineVersion => 3;

    protected override Experiment Prepare(PerturbationSettings settings, StudyContext context)
    {
        RefuseUnused(context);
        var disturbance = settings.Disturbance;
        if (disturbance.Type is DisturbanceType.Press && disturbance.Length > settings.Duration)
        {
            throw context.Refuse(
                $"{Key}.length", $"the press would outlast the run. Raise duration above {disturbance.Length}.");
        }

        // A drawn invader is one more species of the same web model, which is left out until it arrives.
        var drawsInvader = disturbance.IsInvasion() && settings.Web.File is null;
        var web = drawsInvader ? settings.Web with { Species = settings.Web.Species + 1 } : settings.Web;
        if (drawsInvader)
        {
            context.Note("For an invasion, each web is drawn with one species more than web.species.");
        }

        var source = new CommunitySource(settings with { Web = web }, drawsInvader ? 1 : settings.Replicates, context);
        var known = source.Webs.Own is { } own ? new[] { own.Surveyed } : [];
        CommunityChecks.Require(disturbance, Key, source.Webs.Names, known, context);
        context.RefuseRepeats($"{Key}.species", disturbance.Species);
        var biomass = source.Recipe.Equations?.Checked.States[0];
        if (disturbance.Type is DisturbanceType.Press && biomass is { IsLogarithm: false })
        {
            throw context.Refuse(
                $"{Key}.type",
                "a press adds to the rate of B, and in this model only events change B. Use a pulse, or write the "
                + "press as an event.");
        }

        if (disturbance.IsInvasion())
        {
            CheckInvasion(settings, source, context);
        }

        return new PerturbationExperiment(settings, source, context);
    }

    private static void RefuseUnused(StudyContext context)
    {
        void Needs(string key, string need, Func<PerturbationSettings, bool> isUsedBy) =>
            context.RefuseUnused($"{Key}.{key}", need, isUsedBy);
        void NeedsType(string key, DisturbanceType type) => Needs(
            key, $"{Key}.type: {type.ToString().ToLowerInvariant()}", point => point.Disturbance.Type == type);

        NeedsType("factor", DisturbanceType.Pulse);
        NeedsType("rate", DisturbanceType.Press);
        NeedsType("length", DisturbanceType.Press);
        NeedsType("biomass", DisturbanceType.Invasion);
        foreach (var key in (string[])["each", "highest", "fromLevel", "toLevel"])
        {
            Needs(key, $"{Key}.type: pulse or press", point => !point.Disturbance.IsInvasion());
        }

        Needs(
            "species",
            "web.file, since the invader of a generated web is drawn",
            point => !point.Disturbance.IsInvasion() || point.Web.File is not null);
    }

    private static void CheckInvasion(PerturbationSettings settings, CommunitySource source, StudyContext context)
    {
        var disturbance = settings.Disturbance;
        if (disturbance.Biomass <= settings.ExtinctionThreshold)
        {
            throw context.Refuse(
                $"{Key}.biomass",
                "the invader would arrive extinct. Raise this above extinctionThreshold, "
                + $"{settings.ExtinctionThreshold}.");
        }

        if (source.Webs.Own?.Data.Web is not { } web)
        {
            return;
        }

        if (disturbance.Species is not [var name])
        {
            throw context.Refuse(
                disturbance.Species.Count == 0 ? $"{Key}.type" : $"{Key}.species",
                $"an invasion of your own web needs one invader, named in {Key}.species. It stands in the web with its "
                + "links, and is left out until it arrives. To try several in turn, sweep that key.");
        }

        var starved = Invaders.Dependants(web, web.Names.ToList().IndexOf(name));
        if (starved.Length == web.SpeciesCount - 1)
        {
            throw context.Refuse(
                $"{Key}.species",
                $"nothing can live without {Wording.Quote(name)}, so there would be no web to invade. Choose another.");
        }

        if (starved.Length > 0)
        {
            context.Warn(
                $"Without food until {Wording.Quote(name)} arrives: "
                + $"{Wording.Names(starved.Select(species => web.Names[species]))}.");
        }
    }
}
