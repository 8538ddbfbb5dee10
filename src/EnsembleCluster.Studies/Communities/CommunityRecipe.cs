using EnsembleCluster.Ecology.Communities;
using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Masses;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Models;
using EnsembleCluster.Studies.Webs;

namespace EnsembleCluster.Studies.Communities;

/// <summary>Turns a design point's settings into the systems that its replicates solve.</summary>
internal sealed class CommunityRecipe
{
    private readonly CommunitySettings settings;
    private readonly CommunityModel model;
    private readonly double?[]? givenBiomasses;

    public CommunityRecipe(CommunitySettings settings, Measurements measured, StudyModel? equations)
    {
        Equations = equations;
        this.settings = settings;
        var masses = settings.Masses;
        var strengths = settings.Strengths;
        givenBiomasses = measured.Biomasses;
        var strengthModel = strengths.Model switch
        {
            StrengthRule.Equal => new(0, 0),
            StrengthRule.Given => new() { Given = measured.Strengths },
            _ => new StrengthModel(strengths.LogMean, strengths.LogSd),
        };
        model = new()
        {
            Masses = settings.MassRuleInUse() switch
            {
                MassRule.Nested => new NestedMasses(masses.LogRatioMean, masses.LogRatioSd),
                MassRule.LinkLikelihood => new LinkLikelihoodMasses(masses.LogRatioMean, masses.LogRatioSd),
                MassRule.FixedRatio => new FixedRatioMasses(masses.Ratio),
                MassRule.Given => new GivenMasses(measured.LogMasses!),
                MassRule.Ranges => new RangeMasses(masses.Producers.Range(), masses.Consumers.Range()),
                _ => new DietMeanMasses(masses.LogRatioMean, masses.LogRatioSd),
            },
            Strengths = strengthModel with { Normalised = strengths.Normalise },
            InitialBiomass = (settings.Biomasses.Low, settings.Biomasses.High),
            Parameters = ParametersOf(settings),
        };
    }

    /// <summary>The model file, or null for the built-in equation.</summary>
    public StudyModel? Equations { get; }

    /// <inheritdoc cref="ModelOnWeb.Lanes"/>
    public WebLanes? Lanes { get; init; }

    /// <summary>
    /// Whether the model is that of Stouffer and Bascompte (2010), under any reading of their masses.
    /// </summary>
    public bool IsThePapers =>
        model with
        {
            Masses = new DietMeanMasses(),
            Parameters = model.Parameters with { Precision = default, ClosingWindow = CommunitySettings.UsualWindow },
        } == new CommunityModel()
        && (model.Masses == new DietMeanMasses() || model.Masses == new NestedMasses()
            || model.Masses == new LinkLikelihoodMasses())
        && Equations is null
        && settings is { Harvest.Rate: 0, Metabolism.Model: MetabolismRule.Uniform, Biomasses.File: null };

    /// <summary>Whether two runs on one web can differ at all.</summary>
    public bool IsRandom =>
        (model.Masses is not (FixedRatioMasses or GivenMasses)
            && settings is not WholeWebSettings { Web.Model: WebRule.Allometric })
        || Equations?.HasDraws == true
        || (settings.Strengths is { Model: StrengthRule.Lognormal, LogSd: > 0 } && Equations?.ReadsStrengths != false)
        || (settings.Biomasses.Low < settings.Biomasses.High && givenBiomasses?.Contains(null) is not false);

    /// <param name="key">With the round, tells this web from others, so that their runs are independent.</param>
    public Community On(SurveyedWeb surveyed, long key, int round)
    {
        var onThisWeb = surveyed.LogMasses is { } own ? model with { Masses = new GivenMasses(own) } : model;
        var sampler = onThisWeb.For(surveyed.Web);
        var harvested = settings.Harvest.In(surveyed);
        var harvestRates = settings.Harvest.Rate > 0
            ? Array.ConvertAll(harvested, chosen => chosen ? settings.Harvest.Rate : 0)
            : [];
        var physiologies = settings.Metabolism.Model is MetabolismRule.Mixed
            ? Array.ConvertAll(
                settings.Metabolism.Vertebrates.In(surveyed),
                chosen => chosen ? Physiology.Vertebrate : Physiology.Invertebrate)
            : [];
        return new(surveyed, harvested, run =>
        {
            var drawn = sampler(settings.Seed, key, round, run);
            return drawn with
            {
                LogMasses = InTheEquationsUnit(drawn),
                InitialBiomasses = givenBiomasses is null
                    ? drawn.InitialBiomasses
                    : givenBiomasses.Select((given, one) => given ?? drawn.InitialBiomasses.Span[one]).ToArray(),
                HarvestRates = harvestRates,
                Physiologies = physiologies,
            };
        })
        {
            Model = Equations is null ? null : new(Equations, settings.Seed, key, round) { Lanes = Lanes },
        };
    }

    // A model file takes masses in the study's unit, and the built-in equation as multiples of the smallest producer's.
    private ReadOnlyMemory<double> InTheEquationsUnit(BioenergeticSystem drawn)
    {
        var shift = settings.MassRuleInUse() switch
        {
            MassRule.Given => 0,
            MassRule.Ranges when Equations is null =>
                -drawn.LogMasses.ToArray().Where((_, species) => drawn.Web.IsProducer(species)).Min(),
            MassRule.Ranges => 0,
            _ => Equations is null ? 0 : Portable.Log(settings.Masses.ProducerMass),
        };
        return shift == 0 ? drawn.LogMasses : Array.ConvertAll(drawn.LogMasses.ToArray(), logMass => logMass + shift);
    }

    private static BioenergeticParameters ParametersOf(CommunitySettings settings) => new()
    {
        HalfSaturation = settings.Feeding.HalfSaturation,
        HillExponent = settings.Feeding.HillExponent,
        Interference = settings.Feeding.Interference,
        HerbivoreEfficiency = settings.Feeding.HerbivoreEfficiency,
        CarnivoreEfficiency = settings.Feeding.CarnivoreEfficiency,
        CarryingCapacity = settings.Producers.Capacity,
        ProducerCompetition = settings.Producers.Model switch
        {
            ProducerRule.Shared => 1,
            ProducerRule.Own => 0,
            _ => settings.Producers.Competition,
        },
        Physiology = settings.Metabolism.Model switch
        {
            MetabolismRule.Uniform => new(settings.Metabolism.Constant, settings.Metabolism.MaxConsumption),
            MetabolismRule.Vertebrate => Physiology.Vertebrate,
            _ => Physiology.Invertebrate,
        },
        ExtinctionThreshold = settings.ExtinctionThreshold,
        ClosingWindow = settings.Window,
        Precision = settings.Solver.Precision,
    };
}
