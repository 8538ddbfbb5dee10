using System.Text.RegularExpressions;

namespace EnsembleCluster.Operations.Tests.Rig;

/// <summary>
/// The secrets that docs/kubernetes.md has a user create, so that the guide is tested with the manifests.
/// </summary>
internal static partial class Guide
{
    /// <param name="folder">Where <c>scripts/deploy-secrets</c> put its files.</param>
    public static ILookup<string, (string Key, string File)> Secrets(string folder) =>
        Command().Matches(File.ReadAllText(Repository.PathTo("docs/kubernetes.md")))
            .SelectMany(command => command.Groups["key"].Captures.Zip(command.Groups["file"].Captures, (key, file) =>
                (Name: command.Groups["name"].Value, Key: key.Value, File: Path.Join(folder, file.Value))))
            .ToLookup(one => one.Name, one => (one.Key, one.File));

    [GeneratedRegex(@"create secret generic (?<name>\S+)(?:[\s\\]+--from-file=(?<key>[^=]+)=\$S/(?<file>[\w.-]+))+")]
    private static partial Regex Command();
}
