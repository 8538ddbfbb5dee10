using System.Security.Cryptography;
using System.Text;
using EnsembleCluster.Formats;

namespace EnsembleCluster.Studies.Running;

/// <summary>A study with all its data: what is submitted and stored, so that no silo ever opens a path.</summary>
/// <param name="Text">The study as YAML, with every default written out.</param>
/// <param name="Files">The data, named as <paramref name="Text"/> names it: <c>data/web.csv</c>.</param>
public sealed record StudyBundle(string Text, IReadOnlyList<InputFile> Files)
{
    public const int MaxTextLength = 1 << 20;
    public const int MaxFiles = 5_000;
    public const long MaxDataBytes = 64 << 20;

    /// <summary>The same for two bundles that ask for the same results, however their replicates are packed.</summary>
    public string Fingerprint()
    {
        var lines = Text.Split('\n')
            .Where(line => !line.StartsWith("replicatesPerGrain:", StringComparison.Ordinal))
            .Concat(Files.Select(file => $"{Sha256(file.Bytes)} {file.Name}").Order(StringComparer.Ordinal));
        return Sha256(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }

    public static string Sha256(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}
