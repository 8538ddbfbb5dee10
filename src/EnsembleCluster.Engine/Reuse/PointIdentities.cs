using System.Text;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Engine.Yaml;

namespace EnsembleCluster.Engine.Reuse;

/// <summary>
/// All that a study's results depend on but their positions, as text to be compared with another study's. A path is
/// written with a digest of its files, so a file counts only for the design points that name it.
/// </summary>
internal sealed class PointIdentities
{
    private readonly Study study;
    private readonly Dictionary<(DataPath Path, string Key), string> digests = [];
    private readonly HashSet<string> named = [];

    /// <param name="same">The keys that neither study sweeps.</param>
    public PointIdentities(Study study, IReadOnlyList<ResultKey> same, IReadOnlyList<ResultKey> swept)
    {
        this.study = study;
        Files = study.Bundle.Files.ToDictionary(file => file.Name, file => StudyBundle.Sha256(file.Bytes));

        List<string> paths = [];
        var yaml = new YamlText((path, key) =>
        {
            paths.Add(path.Value);
            return $"{path.Value} {DigestOf(path, key)}";
        });
        string[] Texts(IReadOnlyList<ResultKey> keys, DesignPoint point) =>
            [.. keys.Select(key => yaml.Inline(key.ValueIn(point.Settings), key.Key))];

        Same = Texts(same, study.Design.Points[0]);
        Points = [.. study.Design.Points.Select(point =>
        {
            paths.Clear();
            return new PointIdentity(Texts(swept, point), string.Join('\n', paths));
        })];

        var table = study.Design.Sweep.Table?.Source.File?.Value;
        OtherFiles = Digest(Files.Keys.Where(name => !named.Contains(name) && name != table));
    }

    /// <summary>Each file's SHA-256, by its name.</summary>
    public IReadOnlyDictionary<string, string> Files { get; }

    /// <summary>The values of the keys that are the same at every design point.</summary>
    public string[] Same { get; }

    public PointIdentity[] Points { get; }

    /// <summary>A digest of the files that no setting names, even indirectly. They count everywhere.</summary>
    public string OtherFiles { get; }

    private string DigestOf(DataPath path, string key)
    {
        if (!digests.TryGetValue((path, key), out var digest))
        {
            var folder = path.Value[..(path.Value.LastIndexOf('/') + 1)];
            var beside = Files.Keys
                .Where(name => name != path.Value && name == folder + Path.GetFileName(name))
                .Select(name => name[folder.Length..]);
            var companions = study.Definition.Kind.Companions(path.Value[folder.Length..], beside);
            var mentions = study.Definition.Settings.MentionsIn(key, () => study.Bundle.Files.First(path.Covers));
            string[] own =
            [
                .. study.Bundle.Files.Where(path.Covers).Select(file => file.Name),
                .. companions.Select(name => folder + name),
                .. mentions.Select(one => folder + one.Path).Where(Files.ContainsKey),
            ];
            named.UnionWith(own);
            digests[(path, key)] = digest = Digest(own);
        }

        return digest;
    }

    private string Digest(IEnumerable<string> names) => StudyBundle.Sha256(Encoding.UTF8.GetBytes(
        string.Join('\n', names.Order(StringComparer.Ordinal).Select(name => $"{name} {Files[name]}"))));
}

/// <param name="Swept">The point's values of the keys that either study sweeps.</param>
/// <param name="Paths">The files and folders that those values name.</param>
internal sealed record PointIdentity(string[] Swept, string Paths)
{
    public string Text { get; } = string.Join('\n', Swept);
}
