using System.Text.RegularExpressions;
using EnsembleCluster.Engine.Settings;

namespace EnsembleCluster.Engine.Bundles;

/// <summary>Reads the files that a study names, and names them afresh under <c>data/</c>.</summary>
internal sealed class DataPacker(StudyDefinition study)
{
    private readonly Dictionary<string, string> names = [];
    private readonly SortedDictionary<string, InputFile> files = new(StringComparer.Ordinal);
    private readonly Dictionary<string, string> usersPaths = [];
    private long bytes;

    public IReadOnlyList<InputFile> Files => [.. files.Values];

    /// <summary>Where the first file that was packed lies on this machine.</summary>
    public string? FirstFolder { get; private set; }

    /// <summary>The name under which a file or folder travels. It holds nothing of where the file was.</summary>
    public string Pack(DataPath path, string key)
    {
        var source = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path.Value));
        try
        {
            return names.TryGetValue(source, out var name) ? name : names[source] = Add(source, path.Value, key);
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            throw study.OriginOf(key).Refuse(key, error.Message);
        }
    }

    /// <summary>A message about the packed files, with each named by the path that the user knows it by.</summary>
    public string WithUsersPaths(string message)
    {
        var named = usersPaths.Keys.Where(name => message.Contains(name, StringComparison.Ordinal))
            .OrderByDescending(name => name.Length)
            .Select(Regex.Escape)
            .ToList();
        return named.Count == 0 ? message : Regex.Replace(
            message, $@"(?<![\w./\\-])({string.Join('|', named)})(?![\w-])", found => usersPaths[found.Value]);
    }

    // Hidden files, linked folders and the results of earlier runs are no part of the data.
    private static IEnumerable<string> Under(DirectoryInfo folder, string prefix) =>
        folder.EnumerateFileSystemInfos().Where(entry => !entry.Name.StartsWith('.')).SelectMany(entry => entry switch
        {
            DirectoryInfo { LinkTarget: null } inner when !StudyFolder.HasStudy(inner.FullName) =>
                Under(inner, $"{prefix}/{inner.Name}"),
            FileInfo => [$"{prefix}/{entry.Name}"],
            _ => [],
        });

    private string Add(string source, string asWritten, string key)
    {
        var parent = Path.GetDirectoryName(source) ?? source;
        var leaf = Path.GetFileName(source);
        var mentions = study.Settings.MentionsIn(key, () => InputFile.Read(asWritten)).ToList();
        if (mentions.Find(one => !Path.Exists(Path.Join(parent, one.Path))) is { } missing)
        {
            throw new BadInputException(Wording.Printable(
                $"{missing.Place}: There is no file {Path.Join(Path.GetDirectoryName(asWritten), missing.Path)}. "
                + $"Check the path, which starts from the folder of {leaf}."));
        }

        var named = mentions.Select(one => one.Path).Concat(study.Settings.FilesBeside(key));
        var read = MembersOf(source, asWritten).Union(named).Select(member =>
        {
            var file = InputFile.Read(member == leaf ? asWritten : Path.Join(parent, member));
            bytes += file.Bytes.Length;
            return bytes <= StudyBundle.MaxDataBytes ? file with { Name = member } : throw TooMuch(asWritten);
        }).ToList();

        // Two different files of one name get a numbered folder each.
        var folder = Enumerable.Range(1, int.MaxValue)
            .Select(copy => copy == 1 ? $"data/{PlaceOf(parent)}" : $"data/{copy}/")
            .First(one => !HasFolder(one + leaf) && !read.Any(file => Clashes(one + file.Name, file.Bytes)));
        read.ForEach(file => files[folder + file.Name] = file with { Name = folder + file.Name });
        usersPaths.TryAdd(folder + leaf, Path.TrimEndingDirectorySeparator(asWritten));
        foreach (var file in read.Where(file => !file.Name.StartsWith($"{leaf}/", StringComparison.Ordinal)))
        {
            usersPaths.TryAdd(folder + file.Name, Path.Join(Path.GetDirectoryName(asWritten), file.Name));
        }

        return folder + leaf;
    }

    /// <summary>The user's code finds its files by their paths, so those under its own folder keep them.</summary>
    private string PlaceOf(string folder)
    {
        var path = Path.GetRelativePath(FirstFolder ??= folder, folder).Replace('\\', '/') + "/";
        var isUnder = !Path.IsPathRooted(path) && path.Split('/')[0] is not ("." or "..");
        return study.Kind.RunsUsersCode && isUnder ? path : "";
    }

    // Case is ignored, as some file systems do.
    private bool HasFolder(string folder) =>
        files.Keys.Any(name => name.StartsWith($"{folder}/", StringComparison.OrdinalIgnoreCase));

    private bool Clashes(string name, byte[] content) => files.Values.Any(other =>
        other.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        && !(other.Name == name && other.Bytes.AsSpan().SequenceEqual(content)));

    private List<string> MembersOf(string source, string asWritten)
    {
        var leaf = Path.GetFileName(source);
        if (!Directory.Exists(source))
        {
            var beside = File.Exists(source) ? new FileInfo(source).Directory!.EnumerateFiles() : [];
            var others = beside.Select(file => file.Name).Where(name => name != leaf);
            return [leaf, .. study.Kind.Companions(leaf, others)];
        }

        var members = Under(new(source), leaf).Take(StudyBundle.MaxFiles + 1).ToList();
        return members.Count == 0 ? throw new BadInputException($"The folder {asWritten} holds no files.")
            : members.Count + files.Count > StudyBundle.MaxFiles ? throw TooMuch(asWritten)
            : members;
    }

    private static BadInputException TooMuch(string path) => new(
        $"With {path} the study's data passes the limit of {StudyBundle.MaxFiles:N0} files or "
        + $"{StudyBundle.MaxDataBytes >> 20} MB. Name a folder that holds the data alone.");
}
