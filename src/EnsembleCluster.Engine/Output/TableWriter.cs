using System.Diagnostics.CodeAnalysis;

namespace EnsembleCluster.Engine.Output;

/// <summary>
/// Streams a table as CSV, and as Parquet if wanted, through one batch of rows. The batches end at the same rows
/// however the results arrive, and so do the Parquet file's row groups.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "It owns only memory. After a failure no footer is wanted.")]
public sealed class TableWriter
{
    private const int CellsPerRowGroup = 500_000;
    private const int CellsPerCsvBatch = 50_000;

    private readonly ResultTable table;
    private readonly RowBatch rows;
    private readonly Stream csvOutput;

    // An HTTP response takes only asynchronous writes. A file is spared this copy.
    private readonly MemoryStream? text;
    private readonly CsvTable csv;
    private readonly ParquetTable? parquet;

    public TableWriter(ResultTable table, Stream csvOutput, Stream? parquetOutput)
    {
        this.table = table;
        this.csvOutput = csvOutput;
        var cells = parquetOutput is null ? CellsPerCsvBatch : CellsPerRowGroup;
        rows = new(table.Columns, Math.Max(1, cells / table.Columns.Count));
        text = csvOutput is FileStream ? null : new();
        csv = new(text ?? csvOutput, table.Columns);
        parquet = parquetOutput is null ? null : new(parquetOutput, table.Columns);
    }

    /// <summary>Writes the tables whole, from one reading of the results.</summary>
    /// <param name="results">In order, from replicate 0.</param>
    public static async Task WriteAsync(IReadOnlyList<TableWriter> writers, IAsyncEnumerable<ReplicateResult> results)
    {
        var replicate = 0L;
        await foreach (var result in results)
        {
            for (var place = 0; place < writers.Count; place++)
            {
                await writers[place].AddAsync(replicate, result);
            }

            replicate++;
        }

        foreach (var writer in writers)
        {
            await writer.FinishAsync();
        }
    }

    public async ValueTask AddAsync(long replicate, ReplicateResult result)
    {
        for (int row = 0, count = table.RowsIn(result); row < count;)
        {
            var before = rows.Count;
            table.Add(rows, replicate, result, row);
            row += rows.Count - before;
            if (rows.IsFull)
            {
                await FlushAsync();
            }
        }
    }

    /// <summary>Writes the last rows, and the Parquet file's footer. The streams stay open.</summary>
    public async Task FinishAsync()
    {
        await FlushAsync();
        await (parquet?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    private async Task FlushAsync()
    {
        await Task.WhenAll(Task.Run(WriteCsvAsync), parquet?.WriteAsync(rows) ?? Task.CompletedTask);
        rows.Clear();
    }

    private async Task WriteCsvAsync()
    {
        csv.Write(rows);
        if (text is not null)
        {
            await csvOutput.WriteAsync(text.GetBuffer().AsMemory(0, (int)text.Length));
            text.SetLength(0);
        }
    }
}
