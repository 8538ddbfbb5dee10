using System.Collections.Concurrent;
using EnsembleCluster.Engine.Settings;

namespace EnsembleCluster.Engine.Kinds;

/// <summary>What a kind of study may use while it prepares a design point: the data, and a voice to the user.</summary>
internal sealed class StudyContext(
    IReadOnlyList<InputFile> files,
    IReadOnlyList<StudySettings> points,
    Func<string, string> locate,
    Func<string, bool> isChanged)
{
    private readonly ConcurrentDictionary<(Type, object), object> shared = new();
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];

    /// <summary>The groups that pooling leaves, each of which has a tally and a summary of its own.</summary>
    public int GroupCount { get; init; } = 1;

    /// <summary>Each design point's group. They are numbered in the order of their first points.</summary>
    public IReadOnlyList<int> GroupOfPoint { get; init; } = [0];

    /// <summary>The folder of the first file that the study names. Null on a silo, which opens no path.</summary>
    public string? UsersFolder { get; init; }

    /// <summary>Whether any group has several design points.</summary>
    public bool IsPooled => GroupCount < points.Count;

    /// <summary>By the identity of the settings that each was made of.</summary>
    public ConcurrentDictionary<object, object> Kept { get; } = new(ReferenceEqualityComparer.Instance);

    public IReadOnlyList<string> Notes => Copy(notes);

    public IReadOnlyList<string> Warnings => Copy(warnings);

    /// <summary>The study's word on the decimal mark of its tables, if it has one.</summary>
    public DecimalMark? DecimalMark => points.Select(point => point.Decimal).Distinct().ToList() is [_, _, ..]
        ? throw Refuse("decimal", "this says how the files are written, so it can't be swept.")
        : points.Select(point => point.Decimal).FirstOrDefault();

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

    /// <summary>Keeps what was made of some settings, such as a model's checked file, for the report.</summary>
    public void Keep(object settings, object made) => Kept.TryAdd(settings, made);

    /// <summary>Whether the study sweeps a dotted key or moves it off its default.</summary>
    public bool IsChanged(string key) => isChanged(key);

    /// <summary>Where the design point with these very settings stands in the study.</summary>
    public PointPlace PlaceOf(StudySettings settings) => Once(nameof(PlaceOf), () =>
    {
        Dictionary<StudySettings, PointPlace> places = new(ReferenceEqualityComparer.Instance);
        foreach (var group in GroupOfPoint.Index().GroupBy(point => point.Item, point => point.Index))
        {
            foreach (var (rank, point) in group.Index())
            {
                places.TryAdd(points[point], new(point, group.Key, rank, group.Count()));
            }
        }

        return places;
    })[settings];

    public bool AnyPoint(Func<StudySettings, bool> test) => points.Any(test);

    /// <summary>Tells the user how data was read: in the console, the summary and the report.</summary>
    public void Note(string message) => AddOnce(notes, message);

    /// <summary>Tells of something that may make the results wrong. It is set apart, and tops the report.</summary>
    public void Warn(string message) => AddOnce(warnings, message);

    /// <summary>An error that names the file, line and dotted key. The problem says how to fix it.</summary>
    public BadInputException Refuse(string key, string problem) => new($"{locate(key)}: {key}: {problem}");

    private static string[] Copy(List<string> messages)
    {
        lock (messages)
        {
            return [.. messages];
        }
    }

    private static void AddOnce(List<string> messages, string message)
    {
        lock (messages)
        {
            if (!messages.Contains(message))
            {
                messages.Add(message);
            }
        }
    }
}
