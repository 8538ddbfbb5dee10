using System.Globalization;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Reports.Analysis;
using EnsembleCluster.Reports.Methods;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Reports.Sweeps;

namespace EnsembleCluster.Reports;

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

    public virtual Glossary Glossary => new();

    /// <summary>The reports that kinds have of their own.</summary>
    public static IReadOnlyList<KindReport> All { get; } =
    [
        .. typeof(KindReport).Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(KindReport)) && type != typeof(GeneralReport))
            .Select(type => (KindReport)Activator.CreateInstance(type)!),
    ];

    public static KindReport For(string kind) =>
        All.FirstOrDefault(report => report.Kind == kind) ?? new GeneralReport(kind);

    public abstract void Write(Page page, Design design, SummaryFile file);

    public abstract string MethodsOf(Account<StudySettings> study);
}

internal abstract class KindReport<TSettings, TSummary> : KindReport
    where TSettings : StudySettings
{
    private const int MostInFull = 6;
    private const int MostInView = 12;
    private const int MostOffered = 60;

    /// <summary>False if the figures of several groups are all left to <see cref="Lead"/>.</summary>
    protected virtual bool DrawsEachGroup => true;

    public sealed override void Write(Page page, Design design, SummaryFile file)
    {
        var summary = file.Summary;
        var unpooled = design.Sweep.Axes.Index().Where(axis => !design.Sweep.Pooled.Contains(axis.Item.Key)).ToList();
        var caveats = summary.Caveats!.SelectMany(caveat => caveat.Groups, (caveat, group) => (caveat, group))
            .ToLookup(one => one.group, one => one.caveat);
        List<Group<TSettings, TSummary>> groups =
        [
            .. design.Groups.Zip(file.Groups, (points, stored) => new Group<TSettings, TSummary>(
                page.Words.Label(design, points[0]), [.. points.Select(point => (TSettings)point.Settings)], stored)
            {
                IsOnly = design.Groups.Count == 1,
                Caveats = caveats[points[0].Group],
                Order = unpooled is [{ Item.IsNumeric: true } axis]
                    ? Convert.ToDouble(points[0].Values[axis.Index], CultureInfo.InvariantCulture)
                    : null,
            }),
        ];

        // What answers the study's question comes first: its one result, a comparison of a few, or a sweep over many.
        if (!design.ListsGroups)
        {
            SweepSection.Write(page, summary.Sweep);
        }
        else if (groups is [var only])
        {
            Describe(page, only);
            SweepSection.Write(page, summary.Sweep);
        }
        else if (groups.Count <= MostInFull)
        {
            Lead(page, summary.Sweep!, groups);
            Compare(page, groups);
            SweepSection.Write(page, summary.Sweep);
            ContrastSection.WriteUnasked(page, summary.Analysis);
            foreach (var (index, group) in groups.Index())
            {
                page.Section(group.Label);
                page.Nest($"group-{index + 1}", () => Describe(page, group));
            }
        }
        else
        {
            Lead(page, summary.Sweep!, groups);
            SweepSection.Write(page, summary.Sweep);
            Compare(page, groups);
            ContrastSection.WriteUnasked(page, summary.Analysis);

            // The points of a sample are nobody's choice, and a long table is often a sample.
            if (!summary.Sweep!.Keys.Any(key => !key.Pooled && SweptFactor.IsScattered(key, summary.Sweep)))
            {
                Offer(page, groups);
            }
        }
    }

    public sealed override string MethodsOf(Account<StudySettings> study) => Methods(study.As<TSettings>());

    /// <summary>What the study did, in the past tense of a paper. Each sentence ends with a space.</summary>
    protected abstract string Methods(Account<TSettings> study);

    /// <summary>What opens the report on two or more groups, such as a figure of the kind's own.</summary>
    protected virtual void Lead(Page page, SweepSummary sweep, IReadOnlyList<Group<TSettings, TSummary>> groups)
    {
    }

    /// <summary>
    /// Sets groups side by side. Called only for two or more, of which there may be thousands: keep what is needed of
    /// each summary, and not the whole.
    /// </summary>
    protected virtual void Compare(Page page, IReadOnlyList<Group<TSettings, TSummary>> groups)
    {
    }

    /// <summary>
    /// One group in full, with its caveats beside its main figures. Among several, its sections and figure names are
    /// set under its label.
    /// </summary>
    protected abstract void Describe(Page page, Group<TSettings, TSummary> group);

    // Drawing is most of the time that a report takes, so only one group has figures.
    private void Offer(Page page, List<Group<TSettings, TSummary>> groups)
    {
        page.Section("Each group");
        page.Prose(
            "Open a group to see its own results. "
            + (groups.Count > MostOffered
                ? $"These are {MostOffered} of the {Format.Count(groups.Count)}, and summary.json has them all. "
                : "")
            + (DrawsEachGroup
                ? "The first has figures too. For those of another, run the study with its values given by --set."
                : "For the figures of one, run the study with its values given by --set."));
        var offered = Spread.Evenly(groups.Count, MostOffered);
        void List() => Array.ForEach(offered, index => page.Fold(
            groups[index].Label,
            () => page.Nest($"group-{index + 1}", () => Describe(page, groups[index]), withFigures: index == 0)));
        if (offered.Length > MostInView)
        {
            page.Fold($"List the {offered.Length} groups", List);
        }
        else
        {
            List();
        }
    }
}
