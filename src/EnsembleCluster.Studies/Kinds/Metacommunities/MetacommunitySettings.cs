using System.ComponentModel;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Recording;

namespace EnsembleCluster.Studies.Kinds.Metacommunities;

internal enum ModuleShape
{
    Chain,
    Omnivory,
}

[LeadingKeys("motifs", "dispersal", "communities", "modules", "mortality", "duration")]
internal sealed record MetacommunitySettings : KindSettings
{
    public const double Largest = 1e15;

    [Description("The shapes of module to run. All the modules of one run have the same shape.")]
    [ChangesNoReplicate]
    public IReadOnlyList<ModuleShape> Motifs { get; init; } = [ModuleShape.Chain, ModuleShape.Omnivory];

    [Description("d, the share of offspring that leave their community. Each shape is run at each value.")]
    [Within(0, 1)]
    [ChangesNoReplicate]
    public IReadOnlyList<double> Dispersal { get; init; } = [.. Enumerable.Range(0, 21).Select(step => step / 20.0)];

    [Description("N.")]
    [Within(1, MetacommunityKind.MostPairs)]
    public int Communities { get; init; } = 6;

    [Description("Three-species modules that compete for sites, level by level.")]
    [Within(1, MetacommunityKind.MostPairs)]
    public int Modules { get; init; } = 2;

    [Description("θ, the chance that a migrant reaches another community.")]
    [Within(0, 1)]
    public double DispersalSuccess { get; init; } = 1;

    [Description("m, for every species.")]
    [Within(0, Largest)]
    public double Mortality { get; init; } = 0.2;

    [Description("c, the first module's reproductive rates. The second module has them in reverse order.")]
    public LevelRates Reproduction { get; init; } = new();

    [Description("a, the rate of every link of the first module. The second module has them in reverse order.")]
    public Gradient Predation { get; init; } = new() { First = 0.6, Last = 0.1 };

    [Description("The share of sites that each species holds in each community at the start.")]
    [Within(0, 1, OpenMin = true)]
    public double InitialOccupancy { get; init; } = 0.01;

    [Description("A species that ends below this share of a community's sites is counted as lost there.")]
    [Within(0, 1)]
    public double ExtinctionThreshold { get; init; } = 0.01;

    [Description("The length of a run.")]
    [Within(0, Largest, OpenMin = true)]
    public double Duration { get; init; } = 5_000;

    [Description("The closing share of a run that the means and ranges of the table species cover.")]
    [Within(1e-6, 1)]
    [Added]
    public double Window { get; init; } = 0.1;

    [Description("A run fails unless its final occupancies at two tolerances of the solver agree this closely.")]
    [Within(1e-9, 0.5)]
    public double Accuracy { get; init; } = 1e-5;

    [Description("How the equations are solved. The standard precision is the same as the high one here.")]
    [Added]
    public SolverSettings Solver { get; init; } = new();
}

internal sealed record LevelRates
{
    [Description("Of the basal species.")]
    public Gradient Basal { get; init; } = new() { First = 3, Last = 2 };

    [Description("Of the middle species.")]
    public Gradient Middle { get; init; } = new() { First = 1.5, Last = 1 };

    [Description("Of the top species.")]
    public Gradient Top { get; init; } = new() { First = 0.8, Last = 0.55 };
}

internal sealed record Gradient
{
    [Description("The rate in the first community. It changes in equal steps to the last.")]
    [Within(0, MetacommunitySettings.Largest)]
    public double First { get; init; }

    [Description("The rate in the last community.")]
    [Within(0, MetacommunitySettings.Largest)]
    public double Last { get; init; }

    [Description("In place of first and last: a rate for each community.")]
    [Within(0, MetacommunitySettings.Largest)]
    public IReadOnlyList<double> Each { get; init; } = [];

    public IReadOnlyList<double> Over(int communities) => Each.Count > 0
        ? Each
        : [.. Enumerable.Range(0, communities).Select(
            k => First + ((Last - First) * k / Math.Max(communities - 1, 1)))];
}
