namespace EnsembleCluster.Testing;

internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("ensemble-test-").FullName;

    public string PathTo(string relativePath) => Path.Combine(Root, relativePath);

    public string Write(string relativePath, string text)
    {
        var path = PathTo(relativePath);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
