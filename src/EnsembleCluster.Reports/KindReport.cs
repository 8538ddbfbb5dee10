using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Studies.Settings;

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
internal abstract class KindReport<TSettings, TSummary>
    where TSettings : StudySettings
{
    /// <summary>The value of the study file's <c>kind</c> key.</summary>
    public abstract string Kind { get; }

    public abstract string Title { get; }

    /// <summary>A sentence or two on what this kind of study does, for a reader who didn't run it.</summary>
    public abstract string Introduction { get; }

    /// <summary>Sets groups side by side. Called only for two or more, of which there may be thousands.</summary>
    protected virtual void Compare(Page page, IReadOnlyList<Group<TSettings, TSummary>> groups)
    {
    }

    /// <summary>One group in full. Among several, its sections and figure names are set under its label.</summary>
    protected abstract void Describe(Page page, Group<TSettings, TSummary> group);
}
