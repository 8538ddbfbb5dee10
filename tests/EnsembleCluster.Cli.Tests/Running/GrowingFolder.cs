using System.Text.Json.Nodes;

namespace EnsembleCluster.Cli.Tests.Running;

/// <summary>Tests that hold one run's folder against another's.</summary>
public abstract class GrowingFolder : ScriptFolder
{
    internal JsonNode Manifest(string folder) => JsonNode.Parse(Read(Path.Combine(folder, "manifest.json")))!;

    internal int Reused(string folder) => (int)Manifest(folder)["reused"]!;

    /// <summary>Of every file, by its path within the folder.</summary>
    internal SortedDictionary<string, string> Digests(string folder) => new(
        Directory.GetFiles(Scratch.PathTo(folder), "*", SearchOption.AllDirectories).ToDictionary(
            file => Path.GetRelativePath(Scratch.PathTo(folder), file),
            file => StudyBundle.Sha256(File.ReadAllBytes(file))));

    /// <summary>The tables, the summary and the figures. Other files tell when and where a run was made.</summary>
    internal void AssertSameResults(string expected, string actual)
    {
        static bool IsResult(KeyValuePair<string, string> file) =>
            file.Key == "summary.json" || Path.GetExtension(file.Key) is ".csv" or ".parquet" or ".svg";
        Assert.Contains("replicates.parquet", Digests(actual).Keys);
        Assert.Equal(Digests(expected).Where(IsResult), Digests(actual).Where(IsResult));
    }
}
