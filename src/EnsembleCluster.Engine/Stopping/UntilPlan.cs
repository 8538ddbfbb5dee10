using System.Globalization;
using System.Text.Json.Nodes;
using EnsembleCluster.Engine.Analysis;
using EnsembleCluster.Engine.Analysis.Contrasts;
using EnsembleCluster.Engine.Caveats;
using EnsembleCluster.Engine.Output;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Engine.Sweeps;
using static EnsembleCluster.Engine.Stopping.UntilSettings;

namespace EnsembleCluster.Engine.Stopping;

/// <summary>
/// A study's <c>until</c>, checked against its design. It has a response and a contrast of its own, so that the stop
/// doesn't depend on the study's analysis, which may be changed on a stored run.
/// </summary>
internal sealed class UntilPlan
{
    private readonly StudyDefinition study;
    private readonly DesignPoint[] points;
    private readonly Response?[] responses;

    /// <exception cref="BadInputException">No number of replicates could meet the target.</exception>
    public UntilPlan(StudyDefinition study, Design design, Looks looks, IReadOnlyList<Column> table)
    {
        this.study = study;
        Design = design;
        Looks = looks;
        if (!design.Points.All(point => point.Experiment.IsRandom))
        {
            throw Refuse(
                Key, $"a {study.Kind.Name} study has nothing random, so no interval that could narrow. Remove it.");
        }

        Target = UntilTarget.Of(study, design, new(study, design, table));
        string[] leading = study.Kind.RunsUsersCode ? [] : [Target.Response];
        points = [.. design.Points.Select(point =>
            new DesignPoint(point.Number, point.Settings, point.Values, point.Group, point.Experiment)
            {
                Leading = leading,
            })];
        responses = Array.ConvertAll(points, point => Array.Find(point.Responses, one => one.Name == Target.Response));
        Contrasts = Target.Contrast is { } baseline ? PlanContrasts(baseline) : null;
        CheckGroups();
        Size = points.Select(point => point.Settings.SizeKey()).Distinct().ToList() switch
        {
            [var only] => only,
            var several => throw Refuse(
                Key,
                $"some design points grow by {several[0].Key} and others by {several[1].Key}, so they have no one "
                + "size to stop at. Run them as two studies."),
        };
        LargestSize = (long)Math.Min(
            SettingPath.Find(study.Settings, Size.Key, study.OriginOf("")).Setting.Within?.Max ?? int.MaxValue,
            Numbering.MostReplicates * (double)looks.SizeAt(looks.Last) / looks.ReplicatesAt(looks.Last));
    }

    public Design Design { get; }

    public Looks Looks { get; }

    public UntilTarget Target { get; }

    /// <summary>Null if the target is on the groups' means.</summary>
    public ContrastPlan? Contrasts { get; }

    /// <summary>How many estimates must be precise: the groups' means, or the contrasts.</summary>
    public int Count => Contrasts?.Comparisons.Count ?? Design.Groups.Count;

    public SizeKey Size { get; }

    /// <summary>The largest value that <see cref="Size"/> may be given.</summary>
    public long LargestSize { get; }

    public bool SweepsSize => Design.Sweep.Axes.Any(axis => axis.Key == Size.Key);

    /// <summary>What is known before the run.</summary>
    public IEnumerable<string> Warnings()
    {
        if (Looks.Last == 0)
        {
            yield return $"With until, a run can first stop where {Size.Key} is {Looks.FirstSize}, and here it is "
                + $"{Looks.SizeAt(0):N0}. That is the cap, so raise it to the most that you can afford.";
        }

        if (Target.Contrast is { } own
            && study.Analysis.Contrasts?.FirstOrDefault(one => one.Axis.Key == own.Axis.Key) is { } other
            && Design.TextOf(other.Value) != Design.TextOf(own.Value)
            && own.Axis.Values.Select(Design.TextOf).Distinct().Count() > 2)
        {
            yield return Wording.Printable(
                $"until compares {own.Axis.Key} with {Design.TextOf(own.Value)}, and the analysis compares it with "
                + $"{Design.TextOf(other.Value)}. For the analysis's to be precise, set {BaselineKey} to that.");
        }
    }

    /// <summary>The same row, at a design point that has the target's response, whatever the analysis is.</summary>
    public Row AsOwn(Row row) => row with { Point = points[row.Point.Number] };

    /// <summary>NaN if the replicate has none.</summary>
    public double ValueOf(Row row) =>
        row.Result.Failure is not null ? double.NaN
        : responses[row.Point.Number] is not { } response ? row.Output(Target.Response)
        : response.IsOf(row.Position, row.Result) ? response.Of(row.Position, row.Result.Values)
        : double.NaN;

    /// <summary>Null for an output of the user's code, whose values alone can tell.</summary>
    public ValueRange? RangeOf(int estimate) =>
        PointsOf(estimate).Select(point => responses[point.Number]?.Range).FirstOrDefault(range => range is not null);

    /// <summary>The size that an estimate rests on.</summary>
    public int SizeAt(int look, int estimate) => Contrasts is null
        ? PointsOf(estimate).Max(point => Looks.SizeAt(look, point))
        : Contrasts.Comparisons[estimate].Pairs
            .Max(pair => Math.Min(Looks.SizeAt(look, pair.Value), Looks.SizeAt(look, pair.Baseline)));

    /// <summary>The point's settings in a plain study that is as large as this one is at that look.</summary>
    public StudySettings SettingsAt(int look, DesignPoint point)
    {
        var path = SettingPath.Find(point.Settings, Size.Key, study.OriginOf(""));
        var size = Convert.ChangeType(Looks.SizeAt(look, point), path.Setting.Type, CultureInfo.InvariantCulture);
        return path.With(point.Settings, size);
    }

    public JsonObject SettingsOf(int estimate)
    {
        var point = PointsOf(estimate).First();
        var settings = Design.SettingsOf(point, withPooled: false);
        if (Target.Contrast?.Axis.Key is { } key)
        {
            settings[key] = Design.SettingsOf(point, withPooled: true)[key]?.DeepClone();
        }

        return settings;
    }

    public JsonNode? BaselineAsJson() => Target.Contrast is { Axis.Key: var key }
        ? Design.SettingsOf(Contrasts!.Comparisons[0].Pairs[0].Baseline, withPooled: true)[key]?.DeepClone()
        : null;

    /// <summary>"feeding.hillExponent = 2", or nothing in a study of one group.</summary>
    public string NameOf(int estimate)
    {
        var point = PointsOf(estimate).First();
        var axes = Design.Sweep.Unpooled.Union(Contrasts is null ? [] : [Contrasts.Comparisons[estimate].Axis]);
        return Wording.Printable(string.Join(
            ", ", axes.Select(axis => $"{Design.Sweep.Axes[axis].Key} = {SweepHeadline.Brief(point.Values[axis])}")));
    }

    private IEnumerable<DesignPoint> PointsOf(int estimate) =>
        Contrasts?.Comparisons[estimate].Pairs.Select(pair => pair.Value) ?? Design.Groups[estimate];

    private ContrastPlan PlanContrasts(Baseline baseline)
    {
        var comparisons = Comparisons.Of(Design, baseline) ?? throw Refuse(ContrastKey, Comparisons.Lacking(baseline));
        var plan = new ContrastPlan(comparisons, [Target.Response], Looks.AreWithinRound);
        return plan.IsTooLarge ? throw Refuse(ContrastKey, "these would take too much memory. Sweep less.") : plan;
    }

    private void CheckGroups()
    {
        foreach (var (group, members) in Design.Groups.Index())
        {
            if (!study.Kind.RunsUsersCode && members.All(point => responses[point.Number] is null))
            {
                throw Refuse(
                    ResponseKey,
                    $"there is no {Wording.Quote(Target.Response)} at {GroupNames.Of(Design, group)}. "
                    + "Name a response that every group has.");
            }

            if (Looks.AreWithinRound && members.DistinctBy(point => point.Experiment.UnitKey).Count() > 1)
            {
                throw Refuse(
                    Key,
                    "single webs are pooled, so the interval is over those webs, and more runs would not narrow it. "
                    + "Generate more webs, or take the key that changes them out of poolOver.");
            }
        }
    }

    private BadInputException Refuse(string key, string problem) => study.OriginOf(key).Refuse(key, problem);
}
