using System.ComponentModel;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Engine.Stopping;

namespace EnsembleCluster.Engine.Settings;

/// <summary>
/// The keys that every study has. A kind adds its own as init-only properties with the paper's values as defaults:
/// numbers, booleans, strings, enums, <see cref="DataPath"/>, <c>IReadOnlyList</c> of any of these, and nested records.
/// Reading, checking, sweeping, <c>study.yaml</c> and the JSON Schema all follow from those types and their attributes.
/// A key that a released kind gains is marked <see cref="AddedAttribute"/>.
/// </summary>
internal abstract record StudySettings
{
    [Description("Every random draw follows from this number.")]
    public long Seed { get; init; } = 2010;

    [Description("Replicates that are handed out together. Raise it when a replicate takes microseconds.")]
    [Within(1, 100_000)]
    [ChangesNoReplicate]
    public int ReplicatesPerGrain { get; init; } = 1;

    [Description("The decimal mark in the study's tables, where numbers such as 1,234 leave it in doubt.")]
    [Added]
    public DecimalMark? Decimal { get; init; }

    [Description("Stops the run once its intervals are narrow enough. The study's own size is the cap.")]
    [Added]
    [ChangesNoReplicate]
    public UntilSettings? Until { get; init; }

    /// <summary>Whether a key has one value for the whole study, so that it can't be swept.</summary>
    public static bool IsOfWholeRun(string key) =>
        key == "replicatesPerGrain" || DottedKey.IsUnder(key, UntilSettings.Key);

    /// <summary>The setting to raise for narrower intervals.</summary>
    public virtual SizeKey SizeKey() => new("replicates");

    /// <summary>
    /// Whether another setting makes a key meaningless, so that its default is left out of the study's text. This is
    /// part of a run's identity, so only a setting that was added with it may do that.
    /// </summary>
    public virtual bool Supersedes(string key) => false;

    /// <summary>The files that a setting's file names in its turn, which travel with it. It opens no path.</summary>
    public virtual IEnumerable<FileMention> MentionsIn(string key, Func<InputFile> file) => [];

    /// <summary>The files on this machine that a setting's file needs unnamed, as paths from its folder.</summary>
    public virtual IEnumerable<string> FilesBeside(string key) => [];

    /// <summary>The tables beside <c>replicates</c> that the study asks for.</summary>
    public virtual IEnumerable<TableRequest> TablesAsked() => [];

    /// <summary>Checks keys that several kinds share, before the kind prepares a design point.</summary>
    public virtual void CheckSharedKeys(StudyContext context)
    {
    }
}
