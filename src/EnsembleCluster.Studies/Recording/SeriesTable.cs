using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Output;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Studies.Recording;

/// <summary>The table <c>series</c>: each state and output of a replicate, on an even grid of times.</summary>
internal static class SeriesTable
{
    public const string Name = "series";
    public const string Key = "record.series";

    /// <summary>The name of the biomasses, as in a model file.</summary>
    public const string Biomass = "B";

    private static readonly string[] Labels = ["name", "index"];
    private static readonly Column[] Values = [Column.Number("value")];

    public static DeclaredTable For(SeriesSettings series, StudyModel? model = null) => new(Name, Labels, Values, null)
    {
        IsTimed = true,
        Spacing = (series.From, series.Every),
        Replicates = series.Replicates ?? long.MaxValue,
        Stepped = [.. model?.Checked.States.Where(state => state.IsStill).Select(state => state.Value.Name) ?? []],
    };

    /// <param name="duration">Of the longest run.</param>
    /// <param name="members">Counts the values at one time.</param>
    public static IEnumerable<DeclaredTable> Declare(
        RecordSettings record, double duration, Func<double> members, StudyContext context, StudyModel? model = null)
    {
        if (record.Series is not { } series)
        {
            return [];
        }

        var times = TimeGrid.CountUntil(series.From, series.Every, duration);
        if (times == 0)
        {
            throw context.Refuse($"{Key}.from", $"a run ends at {duration}, before this. Lower it, or run for longer.");
        }

        return [For(series, model) with { MostRows = times * members() }];
    }
}
