using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Settings;

namespace EnsembleCluster.Engine.Recording;

/// <summary>The tables beside <c>replicates</c> that a study's design points declare.</summary>
public sealed class StudyTables
{
    private const string Key = "record";
    private const double RowsWorthANote = 1e8;

    private readonly List<string> notes = [];

    /// <exception cref="BadInputException">The study asks for a table that it can't have.</exception>
    internal StudyTables(Design design, StudyDefinition study)
    {
        BadInputException Refuse(string key, string problem) => study.OriginOf(key).Refuse(key, problem);
        if (design.Sweep.Axes.FirstOrDefault(axis => DottedKey.Overlap(axis.Key, Key)) is { } swept)
        {
            throw Refuse(swept.Key, "this says what is written and changes no result, so it can't be swept.");
        }

        All = [.. design.Points.SelectMany(point => Of(point.Experiment)).DistinctBy(table => table.Name)];
        foreach (var request in study.Settings.TablesAsked())
        {
            var declared = design.Points.SelectMany(point => Of(point.Experiment))
                .Where(table => table.Name == request.Name);
            var largest = declared.MaxBy(table => table.MostRows) ?? throw Refuse(request.Key, request.WhyNot);
            if (largest.MostRows > Sheet.MostValues / largest.Values.Count)
            {
                throw Refuse(
                    request.Key,
                    $"one replicate would have up to {largest.MostRows:N0} rows, and the limit is "
                    + $"{Sheet.MostValues / largest.Values.Count:N0}. {request.ToShrink}");
            }

            var rows = design.Points.Sum(point => Of(point.Experiment)
                .Where(table => table.Name == request.Name)
                .Sum(table => table.MostRows * table.ReplicatesCovered(point.Experiment)));
            if (rows > RowsWorthANote)
            {
                notes.Add($"{request.Key} asks for up to {rows:N0} rows, at some 50 bytes each on the disk.");
            }
        }
    }

    /// <summary>Tells of tables that may fill a disk. These are for the console, and no part of the results.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>Of each file that a run may write for them.</summary>
    public IEnumerable<string> FileNames =>
        All.Select(table => new SheetTable(table)).SelectMany(table => new[] { table.CsvName, table.ParquetName });

    internal IReadOnlyList<DeclaredTable> All { get; }

    internal static IReadOnlyList<DeclaredTable> Of(Experiment experiment) =>
        (experiment as IRecording)?.Tables ?? [];

    /// <inheritdoc cref="IStudy.SizeOfSheets"/>
    internal static long SizeOf(Experiment experiment, Position position) => (long)Covering(experiment, position)
        .Sum(table => (table.Values.Count + (table.IsTimed ? 0 : table.Labels.Count)) * table.MostRows ?? 0);

    internal static Recorder RecorderOf(Experiment experiment, Position position) =>
        new([.. Covering(experiment, position)]);

    /// <summary>Computes a replicate, with its rows of each table that covers it.</summary>
    internal static ReplicateResult Compute(
        KindCatalog kinds, Experiment experiment, Position position, CancellationToken cancellation)
    {
        if (experiment is not IRecording { Tables.Count: > 0 } recording)
        {
            return kinds.Attempt(() => experiment.Compute(position, cancellation));
        }

        var recorder = RecorderOf(experiment, position);
        var result = kinds.Attempt(() => recording.Record(position, recorder, cancellation));
        return result.Failure is null ? result with { Sheets = recorder.Sheets } : result;
    }

    private static IEnumerable<DeclaredTable> Covering(Experiment experiment, Position position) =>
        Of(experiment).Where(table => table.Covers(experiment, position));
}
