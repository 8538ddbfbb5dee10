using System.ComponentModel;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Studies.Recording;
using EnsembleCluster.Studies.Scripts;

namespace EnsembleCluster.Studies.Kinds.Scripts;

[LeadingKeys("script.file", "parameters", "replicates", "script.files", "script.timeout", "seed")]
internal sealed record ScriptSettings : KindSettings
{
    [Description("Your own simulation.")]
    public ScriptChoice Script { get; init; } = new();

    [Description("What simulate gets as its parameters, by name. Sweep one as parameters.NAME.")]
    public IReadOnlyDictionary<string, object> Parameters { get; init; } = new Dictionary<string, object>();

    [Description("Calls at each design point, each with its own seed.")]
    [Within(1, 100_000_000)]
    [ChangesNoReplicate]
    public int Replicates { get; init; } = 100;

    public override IEnumerable<string> FilesBeside(string key) =>
        key == ScriptKind.FileKey && Script.File is { Value: var path } && Language.Of(path) is { Extension: ".R" }
            ? ScriptProject.RStartFilesBeside(path)
            : [];
}

internal sealed record ScriptChoice
{
    [Description("A .py, .R or .jl file that defines simulate(parameters, seed) and returns named numbers or vectors.")]
    public DataPath? File { get; init; }

    [Description("Other files and folders that the script reads. They travel with it.")]
    public IReadOnlyList<DataPath> Files { get; init; } = [];

    [Description("Seconds after which a call is stopped and counts as failed. With none, it may take any time.")]
    [Within(0, 1_000_000, OpenMin = true)]
    [ChangesNoReplicate]
    public double? Timeout { get; init; }

    [Description("The threads that each numerical library may use in a call. Their number can change the last digits.")]
    [Within(1, 4_096)]
    [Added]
    public int Threads { get; init; } = 1;

    [Description("How many replicates are called a second time, to see that they repeat. Without this, up to 8 are.")]
    [Within(0, 1_000)]
    [Added]
    [ChangesNoReplicate]
    public int? Check { get; init; }
}
