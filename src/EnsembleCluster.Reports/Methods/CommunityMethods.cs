using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Studies.Communities.Choices;

namespace EnsembleCluster.Reports.Methods;

/// <summary>The sentences on webs, masses and dynamics, which several kinds of study share.</summary>
internal static class CommunityMethods
{
    public static string WebsAndDynamics<T>(Account<T> study)
        where T : WholeWebSettings => FoodWebs(study.As<WholeWebSettings>()) + Dynamics(study.As<CommunitySettings>());

    public static string FoodWebs(Account<WholeWebSettings> study) =>
        study.Where(s => s.Web.File is not null, own =>
            $"We used the food web in {own.Either(s => Name(s.Web.File))}. ")
        + study.Where(s => s.Web.File is null, made =>
            $"We generated {made.Count(s => s.Web.Count, "food web")} of {made.Of(s => s.Web.Species)} species with "
            + made.ByChoice(s => s.Web.Model, WebModel)
            + (made.Varies(s => s.Web.Identity()) ? ", that many for each of these settings. " : ". ")
            + "A web was drawn again unless it was connected and every consumer had a path to a producer. "
            + made.Where(s => s.Web.Model is not WebRule.Allometric, ranked =>
                $"Its connectance had to lie within {ranked.Of(s => 100 * s.Web.Tolerance)}% of the target, and no two "
                + "species could have the same prey and predators. "));

    public static string Dynamics(Account<CommunitySettings> study) =>
        study.Where(s => !s.Model.IsChosen(), BuiltIn)
        + study.Where(s => s.Model.IsChosen(), chosen =>
            $"Biomasses followed {chosen.ByChoice(s => s.Model.Name, Equations)}. The equations and their parameters "
            + "are given below. ")
        + study.Where(s => s.Model.Name is "binzer-atnr" or "binzer-end", _ =>
            "The unit of time was the second, that of body mass the gram, and that of biomass g / m². ")
        + study.Where(s => !s.Model.IsChosen() || s.Model.Name is "bioenergetic", LinkStrengths)
        + Masses(study)
        + $"Initial biomasses were {study.ByChoice(s => s.Biomasses.File is null, Biomasses)}"
        + study.Where(s => s.Model.IsChosen(), _ => ", where the equations do not set them")
        + ". "
        + study.Where(s => s.Harvest.Rate > 0, _ =>
            $"We harvested {study.Either(s => Chosen(s.Harvest))} at a rate of "
            + $"{study.Of(s => s.Harvest.Rate)} per unit time. ")
        + ModelMethods.Losses(study, "A species was extinct", "its biomass")
        + study.Where(s => s.Window != CommunitySettings.UsualWindow, _ =>
            $"Means and ranges covered the last {study.Of(s => 100 * s.Window)}% of a run. ")
        + ModelMethods.Scheme(study, s => s.Solver.Precision);

    public static string Masses(Account<CommunitySettings> study) =>
        $"Body masses were {study.ByChoice(s => s.MassRuleInUse(), MassModel)}. "
        + study.Where(s => s.Masses.ProducerMass != 1, scaled =>
            $"They were then multiplied by a producer's mass of {scaled.Of(s => s.Masses.ProducerMass)}. ");

    public static string Chosen(SpeciesChoice choice) => choice switch
    {
        { Highest: 1 } => "the species of highest trophic level",
        { Highest: { } count } => $"the {count} species of highest trophic level",
        { FromLevel: null, ToLevel: 1 } => "the producers",
        { FromLevel: { } from, ToLevel: { } to } => $"the species at trophic levels {from} to {to}",
        { FromLevel: { } from } => $"the species at trophic level {from} or above",
        { ToLevel: { } to } => $"the species at trophic level {to} or below",
        { Species.Count: > 0 } => Format.Joined(choice.Species),
        _ => "all species",
    };

    public static string Name(DataPath? file) => Path.GetFileName(file?.Value.TrimEnd('/')) ?? "";

    private static string WebModel(WebRule rule, Account<WholeWebSettings> study)
    {
        var connectance = $"at a connectance of {study.Of(s => s.Web.Connectance)}";
        return rule switch
        {
            WebRule.Niche => $"the niche model {study.Cite(Source.WilliamsMartinez)} {connectance}",
            WebRule.Cascade => $"the cascade model {study.Cite(Source.CohenNewman)} {connectance}",
            WebRule.NestedHierarchy => $"the nested-hierarchy model {study.Cite(Source.Cattin)} {connectance}",
            WebRule.GeneralisedNiche => $"the generalised niche model {study.Cite(Source.StoufferCamacho)} "
                + $"{connectance} and a contiguity of {study.Of(s => s.Web.Contiguity)}",
            _ => $"links set by body mass {study.Cite(Source.Schneider)}, at an optimal ratio of "
                + $"{study.Of(s => s.Web.OptimalRatio)}, γ = {study.Of(s => s.Web.Gamma)} and a least feeding "
                + $"efficiency of {study.Of(s => s.Web.Cutoff)}",
        };
    }

    private static string BuiltIn(Account<CommunitySettings> study) =>
        $"Biomasses followed the bioenergetic model {study.Cite(Source.YodzisInnes, Source.StoufferBascompte)}, with "
        + "time in units of the producers' growth time. Producers grew logistically, "
        + $"{study.ByChoice(s => s.Producers.Model, Producers)}. The functional response had a Hill exponent of "
        + $"{study.Of(s => s.Feeding.HillExponent)}, a half-saturation density of "
        + $"{study.Of(s => s.Feeding.HalfSaturation)} and predator interference of "
        + $"{study.Of(s => s.Feeding.Interference)}. Assimilation efficiency was "
        + $"{study.Of(s => s.Feeding.HerbivoreEfficiency)} on producers and "
        + $"{study.Of(s => s.Feeding.CarnivoreEfficiency)} on consumers. Metabolic rates scaled with body mass to the "
        + $"power −1/4, with {study.ByChoice(s => s.Metabolism.Model, Metabolism)}. ";

    private static string LinkStrengths(Account<CommunitySettings> study) => "Link strengths were "
        + study.ByChoice(s => (s.Strengths.Model, s.Strengths.Normalise), (choice, same) =>
            Strengths(choice.Model, same) + (choice.Normalise ? ", and scaled to a sum of 1 for each predator" : ""))
        + ". ";

    private static string Equations(string? shipped, Account<CommunitySettings> study) => shipped switch
    {
        null => $"our own equations, in {study.Either(s => Name(s.Model.File))}",
        "bioenergetic" => $"the bioenergetic model {study.Cite(Source.YodzisInnes, Source.StoufferBascompte)}",
        "adaptive-foraging" => $"the bioenergetic model {study.Cite(Source.YodzisInnes, Source.StoufferBascompte)} "
            + $"with adaptive foraging {study.Cite(Source.Kondoh)}",
        "atn-scaled" => $"the scaled allometric trophic network of ATNr {study.Cite(Source.Atnr)}",
        "binzer-atnr" => $"a model of warming and enrichment {study.Cite(Source.Binzer)} as coded in ATNr "
            + study.Cite(Source.Atnr),
        "binzer-end" => $"a model of warming and enrichment {study.Cite(Source.Binzer)} as coded in {Julia(study)}",
        "schneider" => $"a model of producers that compete for nutrients {study.Cite(Source.Schneider)} as coded in "
            + $"ATNr {study.Cite(Source.Atnr)}",
        "classic" => $"the classic functional response of {Julia(study)}",
        "non-trophic" => $"the model of non-trophic interactions in {Julia(study)}",
        _ => $"the {shipped} model",
    };

    private static string Julia(Account<CommunitySettings> study) =>
        $"EcologicalNetworksDynamics.jl {study.Cite(Source.Lajaaiti)}";

    private static string Producers(ProducerRule rule, Account<CommunitySettings> study)
    {
        var capacity = $"a carrying capacity of {study.Of(s => s.Producers.Capacity)}";
        return rule switch
        {
            ProducerRule.Shared => $"sharing {capacity}",
            ProducerRule.Own => $"each to {capacity}",
            _ => $"with {capacity} and a competition coefficient of {study.Of(s => s.Producers.Competition)}",
        };
    }

    private static string Metabolism(MetabolismRule rule, Account<CommunitySettings> study) => rule switch
    {
        MetabolismRule.Uniform => $"a constant of {study.Of(s => s.Metabolism.Constant)} and a greatest intake of "
            + $"{study.Of(s => s.Metabolism.MaxConsumption)} times the metabolic rate",
        MetabolismRule.Invertebrate => $"the constants of invertebrates {study.Cite(Source.Brose)}",
        MetabolismRule.Vertebrate => $"the constants of ectotherm vertebrates {study.Cite(Source.Brose)}",
        _ => $"the constants of ectotherm vertebrates for {study.Either(s => Chosen(s.Metabolism.Vertebrates))} and "
            + $"those of invertebrates for the rest {study.Cite(Source.Brose)}",
    };

    private static string Strengths(StrengthRule rule, Account<CommunitySettings> study) => rule switch
    {
        StrengthRule.Lognormal => $"lognormal, their logarithm having a mean of {study.Of(s => s.Strengths.LogMean)} "
            + $"and an SD of {study.Of(s => s.Strengths.LogSd)}",
        StrengthRule.Equal => "equal",
        _ => "taken from the data",
    };

    private static string MassModel(MassRule rule, Account<CommunitySettings> study)
    {
        var normal = $"a normal distribution with a mean of {study.Of(s => s.Masses.LogRatioMean)} and an SD of "
            + study.Of(s => s.Masses.LogRatioSd);
        return rule switch
        {
            MassRule.DietMean =>
                $"set so that a consumer's ln mass was the mean of its prey's plus a draw from {normal}",
            MassRule.Nested => $"drawn by nested sampling, so that ln(predator mass / prey mass) resembled {normal}",
            MassRule.LinkLikelihood => $"drawn with a likelihood for each link's ln mass ratio, that of {normal}",
            MassRule.FixedRatio => $"Z^(trophic level − 1) {study.Cite(Source.Brose)}, with Z = "
                + study.Of(s => s.Masses.Ratio),
            MassRule.Given => $"read from {study.Either(s => Name(s.Masses.File))}",
            _ => $"log-uniform, from {study.Of(s => s.Masses.Producers.Low)} to "
                + $"{study.Of(s => s.Masses.Producers.High)} for producers and from "
                + $"{study.Of(s => s.Masses.Consumers.Low)} to {study.Of(s => s.Masses.Consumers.High)} for consumers",
        };
    }

    private static string Biomasses(bool areDrawn, Account<CommunitySettings> study)
    {
        var uniform = $"drawn uniformly from {study.Of(s => s.Biomasses.Low)} to {study.Of(s => s.Biomasses.High)}";
        return areDrawn
            ? uniform
            : $"read from {study.Either(s => Name(s.Biomasses.File))}"
                + study.Where(s => s.Biomasses.DrawMissing, _ => $", and otherwise {uniform}");
    }
}
