using System.ComponentModel;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Studies.Models;
using EnsembleCluster.Studies.Recording;

namespace EnsembleCluster.Studies.Communities.Choices;

/// <summary>The model's choices, which every study of bioenergetic dynamics shares.</summary>
internal abstract record CommunitySettings : KindSettings, IRunsModel
{
    public const int MostReplicates = 10_000_000;
    public const double LongestDuration = 1e12;
    public const double UsualWindow = 0.1;

    [Description("Equations in place of the built-in one: a shipped model, or a file of your own.")]
    [Added]
    public ModelSettings Model { get; init; } = new();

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

    [Description("The closing share of a run that means and ranges cover, a model file's outputs among them.")]
    [Within(1e-6, 1)]
    [Added]
    public double Window { get; init; } = UsualWindow;

    [Description("How the equations are solved.")]
    public SolverSettings Solver { get; init; } = new();

    public virtual double RunLength() => double.NaN;

    public virtual RunSpan LongestRun(int species) => new(0, RunLength());

    /// <summary>An allometric web is made from masses, so it always draws them from their ranges.</summary>
    public MassRule MassRuleInUse() =>
        this is WholeWebSettings { Web: { Model: WebRule.Allometric, File: null } } ? MassRule.Ranges : Masses.Model;

    public override bool Supersedes(string key) => Model.IsChosen() && StudyModel.BuiltInKeys.Contains(key);

    public override IEnumerable<FileMention> MentionsIn(string key, Func<InputFile> file) =>
        Model.MentionsIn(key, file);
}
