using System.ComponentModel;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Studies.Webs;

namespace EnsembleCluster.Studies.Recording;

/// <summary>Every kind takes the key <c>record</c>, so that one that lacks a table can say why.</summary>
internal abstract record KindSettings : StudySettings
{
    private const string WithSpecies =
        "persistence, removal, perturbation, modules, fishing-cascade, metacommunity and robustness with "
        + "method: dynamic do. Remove this.";

    [Description("What to write beside the usual table of replicates. It changes no result.")]
    [Added]
    public RecordSettings Record { get; init; } = new();

    /// <summary>Whether each replicate has a web, which <c>record.web</c> can measure.</summary>
    public virtual bool HasWebs() => false;

    public sealed override void CheckSharedKeys(StudyContext context)
    {
        if (Record.Web.Count > 0 && !HasWebs())
        {
            throw context.Refuse(
                MeasureColumns.Key,
                "this study's replicates have no whole web to measure. Those of persistence, removal, perturbation, "
                + "robustness and motif-profile do. Remove this.");
        }
    }

    public sealed override IEnumerable<TableRequest> TablesAsked()
    {
        if (Record.Species)
        {
            yield return new(
                SpeciesTable.Name,
                "record.species",
                $"this study follows no species of its own through time. Those of {WithSpecies}",
                "Use fewer species.");
        }

        if (Record.Pairs)
        {
            yield return new(
                PairsTable.Name,
                "record.pairs",
                "this study sets no disturbed run against a control. Removal and perturbation do. Remove this.",
                "Use fewer species.");
        }

        if (Record.Series is not null)
        {
            yield return new(
                SeriesTable.Name,
                SeriesTable.Key,
                $"this study follows nothing through time. Dynamics, {WithSpecies}",
                $"Raise {SeriesTable.Key}.every, or {SeriesTable.Key}.from.");
        }
    }
}
