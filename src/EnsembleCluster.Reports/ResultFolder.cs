using System.Text;
using EnsembleCluster.Formats.Output;
using EnsembleCluster.Studies.Running;
using EnsembleCluster.Studies.Summaries;

namespace EnsembleCluster.Reports;

/// <summary>Writes a run's tables, summary, report and manifest. Each file appears whole or not at all.</summary>
public static class ResultFolder
{
    public const string SummaryName = "summary.json";
    public const string CsvName = "replicates.csv";
    public const string ParquetName = "replicates.parquet";
    public const string ReportName = "report.html";
    public const string FiguresName = "figures";

    private const int CellsPerBatch = 500_000;

    /// <param name="results">In order, from replicate 0.</param>
    public static async Task WriteAsync(
        string folder, Study study, string summary, IAsyncEnumerable<ReplicateResult> results, RunManifest manifest)
    {
        var report = Task.Run(() => ReportWriter.Write(folder, study, summary, manifest));
        await Task.WhenAll(report, WriteNumbersAsync());
        manifest.Write(folder);

        async Task WriteNumbersAsync()
        {
            await WriteTablesAsync(folder, study.Table, results);
            AtomicFile.Write(Path.Join(folder, SummaryName), Encoding.UTF8.GetBytes(summary));
        }
    }

    private static async Task WriteTablesAsync(
        string folder, ReplicateTable table, IAsyncEnumerable<ReplicateResult> results)
    {
        using var csvFile = new AtomicFile(Path.Join(folder, CsvName));
        using var parquetFile = new AtomicFile(Path.Join(folder, ParquetName));
        var csv = new CsvTable(csvFile.Stream, table.Columns);
        var rows = new RowBatch(table.Columns, Math.Max(1, CellsPerBatch / table.Columns.Count));
        await using (var parquet = new ParquetTable(parquetFile.Stream, table.Columns))
        {
            var replicate = 0L;
            await foreach (var result in results)
            {
                table.Add(rows, replicate++, result);
                if (rows.IsFull)
                {
                    await FlushAsync();
                }
            }

            await FlushAsync();

            async Task FlushAsync()
            {
                await Task.WhenAll(Task.Run(() => csv.Write(rows)), parquet.WriteAsync(rows));
                rows.Clear();
            }
        }

        csvFile.Commit();
        parquetFile.Commit();
    }
}
