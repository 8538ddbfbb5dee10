using System.Collections.Concurrent;
using EnsembleCluster.Formats;
using EnsembleCluster.Studies.Settings;

namespace EnsembleCluster.Studies.Kinds;

/// <summary>What a kind of study may use while it prepares a design point: the data, and a voice to the user.</summary>
internal sealed class StudyContext(
    IReadOnlyList<InputFile> files,
    IReadOnlyList<StudySettings> points,
    Func<string, string> locate,
    Func<string, bool> isChanged)
{
    private readonly ConcurrentDictionary<(Type, object), object> shared = new();
    private readonly List<string> notes = [];

    /// <summary>The groups that pooling leaves, each of which has a tally and a summary of its own.</summary>
    public int GroupCount { get; init; } = 1;

    public IReadOnlyList<string> Notes
    {
        get
        {
            lock (notes)
            {
                return [.. notes];
            }
        }
    }

    /// <summary>The file that a path names, or the files under that folder, in order of name.</summary>
    public IReadOnlyList<InputFile> Files(DataPath path) =>
        [.. files.Where(path.Covers).OrderBy(file => file.Name, StringComparer.Ordinal)];

    public InputFile File(DataPath path, string key) =>
        files.FirstOrDefault(file => file.Name == path.Value)
            ?? throw Refuse(key, "this must name one file, not a folder.");

    /// <summary>The study's other files in the same folder as this one, among which are its companions.</summary>
    public IReadOnlyList<InputFile> Beside(InputFile file) =>
        [.. files.Where(other =>
            other != file && Path.GetDirectoryName(other.Name) == Path.GetDirectoryName(file.Name))];

    /// <summary>Work that design points share, such as reading a web. The key is a value or a tuple.</summary>
    public T Once<T>(object key, Func<T> compute)
        where T : notnull =>
        ((Lazy<T>)shared.GetOrAdd((typeof(T), key), _ => new Lazy<T>(compute))).Value;

    /// <summary>Whether the study sweeps a dotted key or moves it off its default.</summary>
    public bool IsChanged(string key) => isChanged(key);

    public bool AnyPoint(Func<StudySettings, bool> test) => points.Any(test);

    /// <summary>Tells the user how data was read, or warns of it: in the console, the summary and the report.</summary>
    public void Note(string message)
    {
        lock (notes)
        {
            if (!notes.Contains(message))
            {
                notes.Add(message);
            }
        }
    }

    /// <summary>An error that names the file, line and dotted key. The problem says how to fix it.</summary>
    public BadInputException Refuse(string key, string problem) => new($"{locate(key)}: {key}: {problem}");
}
