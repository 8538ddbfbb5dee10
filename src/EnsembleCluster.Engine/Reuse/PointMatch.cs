using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Engine.Sweeps;
using EnsembleCluster.Engine.Yaml;

namespace EnsembleCluster.Engine.Reuse;

/// <summary>Pairs the design points of two studies of one kind whose replicates come out the same.</summary>
internal sealed class PointMatch
{
    // A sweep over the count of replicates makes many points alike, and each is tried for a missing replicate.
    private const int MostAlike = 256;
    private const int MostDifferences = 3;
    private const int LongestValue = 40;

    private readonly Study study;
    private readonly Study earlier;
    private readonly ResultKey[] same;
    private readonly ResultKey[] swept;
    private readonly PointIdentities ours;
    private readonly PointIdentities theirs;

    public PointMatch(Study study, Study earlier)
    {
        this.study = study;
        this.earlier = earlier;
        SweepAxis[] axes = [.. study.Design.Sweep.Axes, .. earlier.Design.Sweep.Axes];
        var bySweeping = ResultKey.AllOf(study.Definition.Kind.SettingsType)
            .ToLookup(key => Array.Exists(axes, axis => DottedKey.Overlap(axis.Key, key.Key)));
        same = [.. bySweeping[false]];
        swept = [.. bySweeping[true]];
        ours = new(study, same, swept);
        theirs = new(earlier, same, swept);

        var candidates = SharesTheRest ? earlier.Design.Points : [];
        var alike = candidates.ToLookup(point => theirs.Points[point.Number].Text);
        var twins = candidates.ToLookup(point => (theirs.Points[point.Number].Text, Label(point)));
        Earlier = [.. study.Design.Points.Select(point =>
        {
            var identity = ours.Points[point.Number].Text;
            return twins[(identity, Label(point))].Concat(alike[identity])
                .DistinctBy(one => one.Number)
                .Take(MostAlike)
                .ToArray();
        })];
    }

    /// <summary>For each of the study's points, those of the earlier study that are like it.</summary>
    public DesignPoint[][] Earlier { get; }

    private bool SharesTheRest => ours.Same.SequenceEqual(theirs.Same) && ours.OtherFiles == theirs.OtherFiles;

    /// <summary>One of the paired points for each set of files that they read.</summary>
    public IEnumerable<DesignPoint> OneForEachData() => study.Design.Points
        .Where(point => Earlier[point.Number].Length > 0)
        .DistinctBy(point => ours.Points[point.Number].Paths);

    /// <summary>Null if any point is paired.</summary>
    public string? WhyNone()
    {
        if (Array.Exists(Earlier, points => points.Length > 0))
        {
            return null;
        }

        List<string> differences = [.. ChangedSettings(), .. ChangedFiles()];
        if (!SharesTheRest)
        {
            var rest = differences.Count - MostDifferences;
            return differences.Count == 0
                ? "its files differ from this study's"
                : string.Join("; ", differences.Take(MostDifferences)) + (rest > 0 ? $"; and {rest:N0} more" : "");
        }

        return differences.FirstOrDefault() ?? WhyNoPoint();
    }

    private static string Label(DesignPoint point) => string.Join('\n', point.Texts);

    private static string Shown(ResultKey key, Study study)
    {
        var text = YamlText.AsGiven.Inline(key.ValueIn(study.Design.Points[0].Settings));
        var brief = string.Concat(text.EnumerateRunes().Take(LongestValue));
        return text == "null" ? "not set" : Wording.Printable(brief.Length < text.Length ? $"{brief}…" : text);
    }

    // A key whose files alone have changed is told by their names.
    private IEnumerable<string> ChangedSettings() => same
        .Where(key => YamlText.AsGiven.Inline(key.ValueIn(study.Design.Points[0].Settings))
            != YamlText.AsGiven.Inline(key.ValueIn(earlier.Design.Points[0].Settings)))
        .Select(key => $"{key.Key} was {Shown(key, earlier)} and is {Shown(key, study)}");

    private IEnumerable<string> ChangedFiles() => ours.Files
        .Where(file => theirs.Files.GetValueOrDefault(file.Key, file.Value) != file.Value)
        .Where(file => file.Key != study.Design.Sweep.Table?.Source.File?.Value)
        .Select(file => $"{Wording.Printable(file.Key[(file.Key.IndexOf('/') + 1)..])} has changed");

    private string WhyNoPoint()
    {
        var apart = swept.Where((_, place) => !ours.Points.Select(point => point.Swept[place])
                .Intersect(theirs.Points.Select(point => point.Swept[place]))
                .Any())
            .Select(key => key.Key)
            .ToList();

        // A change to a key outside the sample is the reason, even if the sample has moved too.
        bool IsSampled(string key) =>
            study.Design.Sweep.Axes.Any(axis => axis.Part == SweepPart.Sample && DottedKey.Overlap(axis.Key, key));
        if (study.Design.Sweep.IsLatinHypercube && apart.TrueForAll(IsSampled))
        {
            return "every point of a Latin hypercube moves when its size or its ranges change. "
                + "With sweep.sample.method: sobol, a larger sample keeps the points of a smaller one";
        }

        return apart is [var first, ..]
            ? $"none of its design points has this study's values of {first}"
            : "it has none of this study's design points";
    }
}
