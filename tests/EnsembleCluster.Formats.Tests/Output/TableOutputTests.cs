using System.Globalization;
using System.Text;
using CsCheck;
using EnsembleCluster.Engine.Output;
using Parquet;

namespace EnsembleCluster.Formats.Tests.Output;

public class TableOutputTests
{
    private static readonly Column[] Columns = [Column.Count("n"), Column.Number("web.x"), Column.Text("name")];

    [Theory]
    [InlineData("cod", "cod")]
    [InlineData("a, \"b\"\nc", "\"a, \"\"b\"\"\nc\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("-2;=3", "\"'-2;=3\"")]
    public void Text_is_quoted_and_never_a_formula(string text, string cell) =>
        Assert.Equal($"n,web.x,name\n1,-2.5,{cell}\n", Csv(Rows((1, -2.5, text))));

    [Fact]
    public void A_missing_value_is_an_empty_cell() =>
        Assert.EndsWith("\n,,\n", Csv(Rows((double.NaN, double.NaN, null))));

    [Fact]
    public void A_number_reads_back_exactly() => Gen.Double.Where(double.IsFinite).ForAll(
        number => Assert.Equal(
            number,
            double.Parse(Csv(Rows((0, number, null))).Split('\n')[1].Split(',')[1], CultureInfo.InvariantCulture)));

    [Fact]
    public async Task Parquet_keeps_types_nulls_and_text_as_it_is()
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var file = new MemoryStream();
        await using (var table = new ParquetTable(file, Columns))
        {
            await table.WriteAsync(Rows((3e9, 0.1, "=é"), (double.NaN, double.NaN, null)));
            await table.WriteAsync(Rows());
        }

        await using var reader = await ParquetReader.CreateAsync(file, cancellationToken: cancellation);
        using var group = reader.OpenRowGroupReader(0);
        var (fields, counts, numbers, texts) = (reader.Schema.DataFields, new long?[2], new double?[2], new string?[2]);
        await group.ReadAsync(fields[0], counts.AsMemory(), cancellationToken: cancellation);
        await group.ReadAsync(fields[1], numbers.AsMemory(), cancellationToken: cancellation);
        await group.ReadAsync(fields[2], texts.AsMemory(), cancellationToken: cancellation);

        Assert.Equal(["n", "web.x", "name"], fields.Select(field => field.Name));
        Assert.Equal((3_000_000_000, 0.1, "=é"), (counts[0], numbers[0], texts[0]));
        Assert.Equal((null, null, null), (counts[1], numbers[1], texts[1]));
    }

    [Fact]
    public void A_file_that_is_not_committed_leaves_the_earlier_one()
    {
        using var folder = new TempFolder();
        var path = folder.Write("summary.json", "earlier");
        using (var file = new AtomicFile(path))
        {
            file.Stream.Write("half"u8);
        }

        Assert.Equal([path], Directory.GetFiles(folder.Root));
        Assert.Equal("earlier", File.ReadAllText(path));
    }

    private static RowBatch Rows(params (double Count, double Number, string? Text)[] cells)
    {
        var rows = new RowBatch(Columns, 4);
        foreach (var (count, number, text) in cells)
        {
            rows.StartRow([0, 1, 2]);
            rows.Add(count);
            rows.Add(number);
            rows.Add(text);
        }

        return rows;
    }

    private static string Csv(RowBatch rows)
    {
        using var bytes = new MemoryStream();
        new CsvTable(bytes, Columns).Write(rows);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
