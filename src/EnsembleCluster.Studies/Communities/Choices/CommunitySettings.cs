using System.ComponentModel;
using EnsembleCluster.Studies.Settings;

namespace EnsembleCluster.Studies.Communities.Choices;

/// <summary>The model's choices, which every study of bioenergetic dynamics shares.</summary>
internal abstract record CommunitySettings : StudySettings
{
    public const int MostReplicates = 10_000_000;
    public const double LongestDuration = 1e7;

    [Description("Body masses.")]
    public MassSettings Masses { get; init; } = new();

    [Description("Link strengths w, which are the predators' preferences.")]
    public StrengthSettings Strengths { get; init; } = new();

    [Description("Initial biomasses.")]
    public BiomassSettings Biomasses { get; init; } = new();

    [Description("The functional response, and assimilation.")]
    public FeedingSettings Feeding { get; init; } = new();

    [Description("The producers' growth.")]
    public ProducerSettings Producers { get; init; } = new();

    [Description("The consumers' allometric constants.")]
    public MetabolismSettings Metabolism { get; init; } = new();

    [Description("An extra death rate on chosen species.")]
    public HarvestSettings Harvest { get; init; } = new();

    [Description("A species is extinct for good when its biomass first falls to this.")]
    [Within(1e-200, 0.01)]
    public double ExtinctionThreshold { get; init; } = 1e-30;

    [Description("How the equations are solved.")]
    public SolverSettings Solver { get; init; } = new();
}
