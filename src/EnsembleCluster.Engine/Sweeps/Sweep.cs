using System.Text;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Engine.Yaml;

namespace EnsembleCluster.Engine.Sweeps;

/// <summary>
/// A study's design points, each computed from its index. Every grid key is a factor, the keys that move together are
/// one more, and so are the table and the sample. The last factor changes fastest.
/// </summary>
internal sealed class Sweep
{
    public const int MostPoints = 50_000;

    private const int MostSampled = 32;

    // A table of up to so many rows is a list of cases, and a longer one is shown as a sample is.
    private const int MostCases = 12;

    private readonly Sampling sampling;
    private readonly int[] strides;

    public Sweep(IReadOnlyList<SweepAxis> axes, Sampling sampling, IReadOnlyList<string> pooled, Origin? pooling)
    {
        Axes = axes;
        this.sampling = sampling;
        Pooling = pooling;
        Saltelli = sampling.Method == SampleMethod.Saltelli
            ? new(sampling.Points, axes.Count(axis => axis.Part == SweepPart.Sample))
            : null;
        strides = new int[axes.Count];
        Pooled = [.. axes.Select(axis => axis.Key).Where(pooled.Contains)];
        for (var place = axes.Count - 1; place >= 0; place--)
        {
            var axis = axes[place];
            Check(axis, place);
            var sharesFactor = axis.Part != SweepPart.Grid
                && place + 1 < axes.Count && axes[place + 1].Part == axis.Part;
            strides[place] = sharesFactor ? strides[place + 1] : PointCount;
            PointCount = (long)strides[place] * Levels(axis) is <= MostPoints and var count
                ? (int)count
                : throw axis.Origin.Refuse(
                    axis.Key, $"the sweep has more than the limit of {MostPoints:N0} design points. {Advice()}");
        }
    }

    public IReadOnlyList<SweepAxis> Axes { get; }

    public IReadOnlyList<string> Pooled { get; private set; }

    /// <summary>The places of the axes that tell one group from another.</summary>
    public IEnumerable<int> Unpooled => Enumerable.Range(0, Axes.Count).Where(axis => !Pooled.Contains(Axes[axis].Key));

    public Origin? Pooling { get; }

    public int PointCount { get; } = 1;

    public SaltelliLayout? Saltelli { get; }

    public bool IsLatinHypercube =>
        sampling.Method == SampleMethod.LatinHypercube && Axes.Any(axis => axis.Part == SweepPart.Sample);

    public PointTable? Table { get; init; }

    /// <summary>Whether the points are strewn over the settings' ranges, and not laid out to be compared.</summary>
    public bool IsScattered => Axes.Any(axis => axis.Part == SweepPart.Sample) || Table?.Rows.Count > MostCases;

    /// <summary>The same points, with those that differ only in the sample sharing a group.</summary>
    public Sweep PooledOverSample()
    {
        var copy = (Sweep)MemberwiseClone();
        copy.Pooled = [.. Axes.Where(axis => axis.Part == SweepPart.Sample || Pooled.Contains(axis.Key))
            .Select(axis => axis.Key)];
        return copy;
    }

    /// <summary>
    /// A table and Saltelli's design may repeat a point. Unless one of their keys is pooled, its places in them keep
    /// the repeats in separate groups.
    /// </summary>
    public (int InTable, int InSample) UnpooledPlacesOf(int point)
    {
        int PlaceIn(SweepPart part) =>
            Axes.Index().Where(axis => axis.Item.Part == part).ToList() is [var (place, first), ..] own
            && !own.Exists(axis => Pooled.Contains(axis.Item.Key))
                ? point / strides[place] % Levels(first)
                : 0;
        return (PlaceIn(SweepPart.Table), Saltelli is null ? 0 : PlaceIn(SweepPart.Sample));
    }

    /// <summary>The table's row that made a point be refused, if one did: "points.csv, row 3".</summary>
    public string? RowBehind(BadInputException refusal, int point)
    {
        if (Table is null)
        {
            return null;
        }

        // Points are prepared in order, so a fault that no row causes comes at the first.
        var row = point / strides[Axes.Count(axis => axis.Part < SweepPart.Table)] % Table.Rows.Count;
        return row > 0 || Table.Axes.Any(axis => refusal.Message.Contains(axis.Key, StringComparison.Ordinal))
            ? Table.Rows[row]
            : null;
    }

    /// <summary>Gives a point's value on each axis.</summary>
    public Func<int, object?[]> Values(long seed)
    {
        var firstSampled = Axes.Count(axis => axis.Part != SweepPart.Sample);
        Func<int, double> Sequence(int dimension) => sampling.Coordinate(seed, dimension);
        var coordinates = Axes.Skip(firstSampled)
            .Select((_, setting) => Saltelli?.Coordinate(setting, Sequence) ?? Sequence(setting)).ToArray();
        return point => [.. Axes.Select((axis, place) =>
        {
            var level = point / strides[place] % Levels(axis);
            return place < firstSampled ? axis.Values[level] : axis.Draw(coordinates[place - firstSampled](level));
        })];
    }

    public StudySettings Apply(StudySettings settings, object?[] values) =>
        Axes.Zip(values).Aggregate(settings, (changed, one) => one.First.Path.With(changed, one.Second));

    public void Write(StringBuilder text, YamlText yaml)
    {
        text.Append(Axes.Count > 0 ? "sweep:\n" : "");
        foreach (var part in Axes.GroupBy(axis => axis.Part))
        {
            if (part.Key == SweepPart.Table)
            {
                text.Append("  table: ").Append(yaml.Inline(Table!.Source, PointTable.Key)).Append('\n');
                continue;
            }

            var sampled = part.Key == SweepPart.Sample;
            text.Append("  ").Append(Choices.NameOf(part.Key)).Append(":\n");
            if (sampled)
            {
                text.Append("    method: ").Append(Choices.NameOf(sampling.Method))
                    .Append("\n    points: ").Append(sampling.Points).Append("\n    over:\n");
            }

            foreach (var axis in part)
            {
                text.Append(' ', sampled ? 6 : 4).Append(axis.Key).Append(": ").Append(axis.ToYaml(yaml)).Append('\n');
            }
        }

        text.Append(Pooled.Count > 0 ? $"  poolOver: {yaml.Inline(Pooled)}\n" : "");
    }

    private int Levels(SweepAxis axis) =>
        axis.Part == SweepPart.Sample ? Saltelli?.Points ?? sampling.Points : axis.Values.Count;

    private string Advice() => Saltelli is { } layout
        ? $"Saltelli's design for {Wording.Count(layout.Settings, "setting")} has {layout.RowLength} times "
            + $"sweep.sample.points, which makes {layout.Points:N0}. Try fewer points or settings."
        : "Try fewer values.";

    private void Check(SweepAxis axis, int place)
    {
        var first = Axes.First(other => other.Part == axis.Part);
        var problem = axis.Part switch
        {
            _ when Axes.Take(place).Any(other => DottedKey.Overlap(other.Key, axis.Key)) =>
                "this is swept twice. Keep one.",
            SweepPart.Together when first.Values.Count != axis.Values.Count =>
                $"this has {axis.Values.Count} values and {first.Key} has {first.Values.Count}. "
                + "Settings that move together need as many each.",
            SweepPart.Sample when Axes.Count(other => other.Part == SweepPart.Sample) > MostSampled =>
                $"a sample takes at most {MostSampled} settings.",
            _ => null,
        };
        if (problem is not null)
        {
            throw axis.Origin.Refuse(axis.Key, problem);
        }
    }
}
