using System.ComponentModel;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Recording;

namespace EnsembleCluster.Studies.Kinds.Fishing;

internal enum FishedShape
{
    WeakChain,
    StrongChain,
    StrongOmnivory,
}

[LeadingKeys("modules", "fishingRates", "hillExponent", "growthRate", "carryingCapacity", "duration")]
internal sealed record FishingSettings : KindSettings
{
    public const double Largest = 1e15;

    [Description("The modules to fish.")]
    [ChangesNoReplicate]
    public IReadOnlyList<FishedShape> Modules { get; init; } = Enum.GetValues<FishedShape>();

    [Description("F, the top predator's death rate from fishing. Each module is run at each rate.")]
    [Within(0, Largest)]
    [ChangesNoReplicate]
    public IReadOnlyList<double> FishingRates { get; init; } =
    [
        0, 0.001, 0.002, 0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.12, 0.14, 0.16, 0.18, 0.2, 0.225, 0.25,
        0.275, 0.3, 0.35, 0.4, 0.45, 0.5,
    ];

    [Description("The rates of the weak chain.")]
    public Appetite Weak { get; init; } = new() { MetabolicRate = 0.1, IngestionRate = 3 };

    [Description("The rates of the strong chain and of strong omnivory.")]
    public Appetite Strong { get; init; } = new() { MetabolicRate = 0.2, IngestionRate = 4 };

    [Description("r, the resource's growth rate.")]
    [Within(0, Largest)]
    public double GrowthRate { get; init; } = 1;

    [Description("K, the resource's carrying capacity.")]
    [Within(0, Largest, OpenMin = true)]
    public double CarryingCapacity { get; init; } = 1;

    [Description("n: 1 for a Holling type II response, and 2 for type III.")]
    [Within(0, 10, OpenMin = true)]
    public double HillExponent { get; init; } = 1;

    [Description("c, the interference within each consumer. At 0 the response is a pure Holling one.")]
    public ForConsumers Interference { get; init; } = new() { Consumer = 0.005, Predator = 0.35 };

    [Description("A, the density of each consumer's food from outside the module.")]
    public ForConsumers Subsidy { get; init; } = new() { Consumer = 0.01, Predator = 0.01 };

    [Description("The density of prey at which each link runs at half its highest rate.")]
    public HalfSaturations HalfSaturation { get; init; } = new();

    [Description("Ω, each consumer's preferences.")]
    public Preferences Preference { get; init; } = new();

    [Description("Where every run starts, whatever its fishing rate.")]
    public InitialBiomasses InitialBiomass { get; init; } = new();

    [Description("The time that passes before averaging starts.")]
    [Within(0, Largest)]
    public double Transient { get; init; } = 10_000;

    [Description("The length of a run, transient included.")]
    [Within(0, Largest, OpenMin = true)]
    public double Duration { get; init; } = 20_000;

    [Description("A run fails unless its averages at two tolerances of the solver agree to this relative error.")]
    [Within(1e-9, 0.5)]
    public double Accuracy { get; init; } = 1e-5;

    [Description("How the equations are solved. The standard precision is the same as the high one here.")]
    [Added]
    public SolverSettings Solver { get; init; } = new();
}
