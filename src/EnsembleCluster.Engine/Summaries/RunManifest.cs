using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using EnsembleCluster.Engine.Output;

namespace EnsembleCluster.Engine.Summaries;

/// <summary><c>manifest.json</c>: what a run was, and when and where it was computed.</summary>
public sealed record RunManifest
{
    public const string FileName = "manifest.json";

    public static string ThisRuntime { get; } =
        $"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.RuntimeIdentifier}";

    public int Format { get; init; } = Versions.Format;

    public required string RunId { get; init; }

    public required string Name { get; init; }

    public string ProductVersion { get; init; } = Versions.Product;

    /// <summary>Of the run's kind, in the build that computed the replicates.</summary>
    public int EngineVersion { get; init; } = 1;

    /// <summary>Why the run was computed again, if it was.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Note { get; init; }

    public string Runtime { get; init; } = ThisRuntime;

    /// <summary>For a script: the version of its interpreter, and of each package that it loaded.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? Software { get; init; }

    /// <summary>What went wrong with the run's machines, which changed none of its results.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Notices { get; init; }

    public string StudySha256 { get; init; } = "";

    /// <summary>Of the <c>analysis</c> that the results answer. Null for none, and empty while it changes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AnalysisSha256 { get; init; }

    public IReadOnlyList<ManifestFile> Data { get; init; } = [];

    public bool Partial { get; init; }

    /// <summary>The replicates that were taken over from earlier runs, or kept in a retry.</summary>
    /// <remarks>Null in a manifest from a release that had no reuse.</remarks>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Reused { get; init; }

    /// <summary>Where they came from. While a run is under way in its folder, where they are to come from.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ManifestSource>? ReusedFrom { get; init; }

    public DateTimeOffset Submitted { get; init; }

    public DateTimeOffset? Finished { get; init; }

    /// <summary>Time spent running, without pauses and stops.</summary>
    public double ElapsedSeconds { get; init; }

    public IReadOnlyList<ManifestSilo> Silos { get; init; } = [];

    /// <summary>Null if the folder has no manifest, or has some other program's.</summary>
    public static RunManifest? Read(string folder)
    {
        try
        {
            var path = Path.Join(folder, FileName);
            return File.Exists(path)
                ? JsonSerializer.Deserialize<RunManifest>(File.ReadAllText(path), Json.Indented)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public void Write(string folder) => AtomicFile.Write(
        Path.Join(folder, FileName), [.. JsonSerializer.SerializeToUtf8Bytes(this, Json.Indented), (byte)'\n']);

    /// <summary>With the hashes of the study and its data filled in.</summary>
    public RunManifest For(StudyBundle bundle) => this with
    {
        StudySha256 = bundle.Fingerprint(),
        AnalysisSha256 = bundle.AnalysisFingerprint(),
        Data = [.. bundle.Files.Select(file =>
            new ManifestFile(file.Name, file.Bytes.Length, StudyBundle.Sha256(file.Bytes)))],
    };
}

public sealed record ManifestFile(string Name, long Bytes, string Sha256);

/// <param name="Folder">The path to it from this run's folder. Null on a cluster, and for the run itself.</param>
public sealed record ManifestSource(string RunId, string? Folder, long Replicates);

public sealed record ManifestSilo(string Name, int Workers, long Replicates);
