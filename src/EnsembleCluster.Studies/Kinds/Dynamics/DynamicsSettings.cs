using System.ComponentModel;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Models;
using EnsembleCluster.Studies.Recording;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

[LeadingKeys(
    "model.file", "model.name", "model.parameters", "duration", "replicates", "start", "window", "extinctionThreshold",
    "record.series.every", "seed")]
internal sealed record DynamicsSettings : KindSettings, IRunsModel
{
    private const int UsualReplicates = 200;

    [Description("The equations: a file of your own, or a shipped model that needs no web.")]
    public ModelSettings Model { get; init; } = new();

    [Description("The first value of t.")]
    [Within(-CommunitySettings.LongestDuration, CommunitySettings.LongestDuration)]
    public double Start { get; init; }

    [Description("The length of a run, in the model's own unit of time.")]
    [Within(0, CommunitySettings.LongestDuration, OpenMin = true)]
    public double Duration { get; init; } = 100;

    [Description("Runs, each with its own draws and noise. Without this, 200, or 1 if the model has nothing random.")]
    [Within(1, 1_000_000_000)]
    [ChangesNoReplicate]
    public int? Replicates { get; init; }

    [Description("A population is lost when it falls to this.")]
    [Within(1e-200, 1e15)]
    public double ExtinctionThreshold { get; init; } = 1e-30;

    [Description("The closing share of a run that means and ranges cover, the model's outputs among them.")]
    [Within(1e-6, 1)]
    public double Window { get; init; } = CommunitySettings.UsualWindow;

    [Description("How the equations are solved.")]
    public SolverSettings Solver { get; init; } = new();

    public double RunLength() => Duration;

    public RunSpan LongestRun(int species) => new(Start, Duration) { HasStartKey = true };

    /// <summary>When the closing window opens, counted from the start.</summary>
    public double Opening() => Duration * (1 - Window);

    public int ReplicatesFor(bool isRandom) => Replicates ?? (isRandom ? UsualReplicates : 1);

    public override IEnumerable<FileMention> MentionsIn(string key, Func<InputFile> file) =>
        Model.MentionsIn(key, file);
}
