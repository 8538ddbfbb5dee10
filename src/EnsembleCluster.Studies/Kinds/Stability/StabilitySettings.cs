using System.ComponentModel;
using EnsembleCluster.Ecology.Stability;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Formats.Ecopath;
using EnsembleCluster.Studies.Fluxes;
using EnsembleCluster.Studies.Inputs;
using EnsembleCluster.Studies.Recording;

namespace EnsembleCluster.Studies.Kinds.Stability;

[LeadingKeys("models.path", "web.file", "masses.file", "biomasses.file", "replicates", "randomisations", "seed")]
internal sealed record StabilitySettings : KindSettings
{
    [Description("The Ecopath models to analyse.")]
    public EcopathSettings Models { get; init; } = new();

    [Description("Random matrices for each model, in each randomisation and for each resampled parameter.")]
    [Within(1, 100_000_000)]
    [ChangesNoReplicate]
    public int Replicates { get; init; } = 1_000;

    [Description("Which of the paper's eight randomisations to run.")]
    [ChangesNoReplicate]
    public IReadOnlyList<Randomisation> Randomisations { get; init; } = Enum.GetValues<Randomisation>();

    [Description("How H2, H5, H6 and H8 remove topology: pairs are moved to random places, or transposed in place.")]
    public RandomTopology Topology { get; init; } = RandomTopology.Moved;

    [Description("How errors in the models' parameters would change the results.")]
    public UncertaintySettings Uncertainty { get; init; } = new();

    [Description("Strengths α for which each model is also solved with a diagonal of -α × biomass.")]
    [Within(0, 1e6, OpenMin = true)]
    [ChangesNoReplicate]
    public IReadOnlyList<double> SelfLimitation { get; init; } = [0.01, 0.1];

    [Description("Models whose resolution index is at least this are also analysed as a subset.")]
    [Within(0, 1)]
    [ChangesNoReplicate]
    public double BestResolved { get; init; } = 0.7;

    [Added]
    [Description("In place of models: a food web, whose fluxes follow from its species' masses and biomasses.")]
    public WebFile Web { get; init; } = new();

    [Added]
    [Description("For a web: the consumers' body masses, in a column called mass.")]
    public MeasuredValues Masses { get; init; } = new();

    [Added]
    [Description("For a web: every species' biomass, in a column called biomass.")]
    public MeasuredValues Biomasses { get; init; } = new();

    [Added]
    [Description("For a web: the losses, efficiencies and diets from which its fluxes are worked out.")]
    public FluxSettings Fluxes { get; init; } = new();
}

internal sealed record EcopathSettings
{
    [Description(
        "A folder of models, or one model: an eiixml file, or a table of groups with its other tables beside it.")]
    public DataPath? Path { get; init; }

    [Description("The diet table of a single model, if its name doesn't show that it belongs to the groups.")]
    public DataPath? Diet { get; init; }

    [Description("A table of id, name, habitat and resolution. By default, a folder's own index.csv.")]
    public DataPath? Index { get; init; }

    [Description("Go on without any model that can't be read or balanced. Each is named in the results.")]
    public bool SkipBad { get; init; }

    [Added]
    [Description("Whether stanzas get B and Q/B from the age structure, as in Rpath and Ecopath, or keep their own.")]
    public StanzaRule Stanzas { get; init; }
}

internal sealed record UncertaintySettings
{
    [Description("Which of B, Q/B and P/B to resample, one at a time. An empty list resamples none.")]
    [ChangesNoReplicate]
    public IReadOnlyList<EnergyParameter> Parameters { get; init; } = Enum.GetValues<EnergyParameter>();

    [Description("The coefficient of variation of each resampled value.")]
    [Within(0, 1)]
    public double Cv { get; init; } = 0.1;
}
