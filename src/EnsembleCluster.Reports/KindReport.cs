using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Reports.Sweeps;
using EnsembleCluster.Studies.Running;
using EnsembleCluster.Studies.Settings;
using EnsembleCluster.Studies.Summaries;

namespace EnsembleCluster.Reports;

/// <summary>One group of <c>summary.json</c>: a design point, or several that are pooled.</summary>
/// <param name="Label">Its swept values in a few words, or empty for a study with one group.</param>
/// <param name="Points">The settings of each design point in the group.</param>
internal sealed record Group<TSettings, TSummary>(
    string Label, IReadOnlyList<TSettings> Points, TSummary Summary, long Replicates, long Failed)
{
    public TSettings Settings => Points[0];
}

/// <summary>
/// A kind's part of the report. Every concrete subclass is found by its <see cref="Kind"/>. Failures, notes, the sweep,
/// the settings and the provenance are written for it. A run may be partial, so a summary may be of no replicates.
/// </summary>
internal abstract class KindReport
{
    /// <summary>The value of the study file's <c>kind</c> key.</summary>
    public abstract string Kind { get; }

    public abstract string Title { get; }

    /// <summary>A sentence or two on what this kind of study does, for a reader who didn't run it.</summary>
    public abstract string Introduction { get; }

    public static KindReport For(string kind) => typeof(KindReport).Assembly.GetTypes()
        .Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(KindReport)))
        .Select(type => (KindReport)Activator.CreateInstance(type)!)
        .FirstOrDefault(report => report.Kind == kind)
        ?? throw new InvalidOperationException($"The {kind} study has no {nameof(KindReport)}.");

    public abstract void Write(Page page, Design design, StudySummary summary);
}

internal abstract class KindReport<TSettings, TSummary> : KindReport
    where TSettings : StudySettings
{
    private const int MostInFull = 6;

    public sealed override void Write(Page page, Design design, StudySummary summary)
    {
        List<Group<TSettings, TSummary>> groups =
        [
            .. design.Groups.Zip(summary.Groups, (points, group) => new Group<TSettings, TSummary>(
                design.Label(points[0].Values),
                [.. points.Select(point => (TSettings)point.Settings)],
                group.As<TSummary>(),
                group.Replicates,
                group.Failed)),
        ];

        // What answers the study's question comes first: its one result, a comparison of a few, or a sweep over many.
        if (groups is [var only])
        {
            Describe(page, only);
            SweepSection.Write(page, summary.Sweep);
        }
        else if (groups.Count <= MostInFull)
        {
            Compare(page, groups);
            SweepSection.Write(page, summary.Sweep);
            foreach (var (index, group) in groups.Index())
            {
                page.Section(group.Label);
                page.Nest($"group-{index + 1}", () => Describe(page, group));
            }
        }
        else
        {
            SweepSection.Write(page, summary.Sweep);
            Compare(page, groups);
            if (summary.Sweep?.Keys.Any(key => key is { Part: SweepPart.Sample, Pooled: false }) == true)
            {
                // The first point of a sample is nobody's choice.
                return;
            }

            page.Section("The first group in full");
            page.Prose(
                $"This is {groups[0].Label}. summary.json has the same figures for all {Format.Count(groups.Count)} "
                + "groups. For a report on another, run the study with its values given by --set.");
            page.Nest("group-1", () => Describe(page, groups[0]));
        }
    }

    /// <summary>Sets groups side by side. Called only for two or more, of which there may be thousands.</summary>
    protected virtual void Compare(Page page, IReadOnlyList<Group<TSettings, TSummary>> groups)
    {
    }

    /// <summary>One group in full. Among several, its sections and figure names are set under its label.</summary>
    protected abstract void Describe(Page page, Group<TSettings, TSummary> group);
}
