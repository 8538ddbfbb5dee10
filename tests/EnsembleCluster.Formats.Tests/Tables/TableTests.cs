using System.Text;
using CsCheck;
using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Tests.Tables;

public class TableTests
{
    private const string Clean = "species,mass\nMöwe,0.5\ncod,1200\n";

    [Theory]
    [InlineData(Clean)]
    [InlineData("species,mass\r\nMöwe,0.5\r\ncod,1200")]
    [InlineData("species,mass\rMöwe,0.5\rcod,1200\r\u001A")]
    [InlineData("species;mass\nMöwe;0,5\ncod;1200\n")]
    [InlineData("species\tmass\nMöwe\t0,5\ncod\t1 200\n")]
    [InlineData("species   mass\n  Möwe 0,5\ncod \t 1200  \n")]
    [InlineData("species,mass\nMo\u0308we,0.5\ncod,1200\n")]
    [InlineData("species|mass\nMöwe|50%\ncod|1.2E3\n")]
    [InlineData("sep=:\nspecies:mass\nMöwe:0.5\ncod:1200\n")]
    [InlineData(" SPECIES , Mass (g) \n\u00A0Möwe\u200B , \"0,5\" \n \"cod\" ,\t1200\n")]
    [InlineData(",,,\n,species,,mass,\n\n,Möwe,,0.5,\n,,,\n,cod,,1200,\n")]
    [InlineData("Masses, by species\nSmith, 2001\n\nspecies;mass\nMöwe;0,5\ncod;1200\n")]
    [InlineData("# made in R, by hand, today\nspecies,mass\nMöwe,0.5\nspecies,mass\ncod,1200\n")]
    [InlineData("\"species\" \"mass\"\n\"1\" \"Möwe\" 0.5\n\"2\" \"cod\" 1200\n")]
    public void However_it_is_written_a_table_reads_the_same(string text) => AssertMasses(Files.Text(text));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Any_encoding_reads_the_same_and_an_assumed_one_is_noted(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        var file = new InputFile("t.csv", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]);
        AssertMasses(file);
        Assert.Equal(name == "latin1", Table.Read(file).Notes.Any(note => note.Contains("Windows-1252")));
    }

    [Fact]
    public void A_stray_byte_does_not_spoil_the_rest_of_a_UTF8_file()
    {
        var table = Table.Read(new("t.csv", [.. "Möwe,caf"u8, 0xE9]));
        Assert.Equal(["Möwe", "café"], table.Rows[0].Cells.Select(cell => cell.Text));
        Assert.Contains("1 byte not in UTF-8", Assert.Single(table.Notes));
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_unopened()
    {
        // The size that an archive states for its last entry is 24 bytes into that entry's directory record.
        var file = Files.Xlsx("a|b");
        BitConverter.TryWriteBytes(
            file.Bytes.AsSpan(file.Bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), 1 << 30);
        Assert.Contains("unpacks to more", Assert.Throws<BadInputException>(() => Table.Read(file)).Message);
    }

    [Fact]
    public void A_workbook_reads_like_text() =>
        AssertMasses(Files.Xlsx("", "Masses\n\n|species|mass\n|Möwe|0.5\n|cod|1200"));

    [Fact]
    public void An_error_in_a_workbook_is_a_bad_cell_and_not_an_empty_one()
    {
        var cell = Table.Sheets(Files.Xlsx("notes", "a|#DIV/0!"))[1].Rows[0][1];
        var error = Assert.Throws<BadInputException>(() => cell.OptionalNumber());
        Assert.StartsWith("t.xlsx, sheet 'S2', row 1, column 2: '#DIV0!' is not a number", error.Message);
    }

    [Theory]
    [InlineData("a,5\" worm,c\nd,e,f", "5\" worm")]
    [InlineData("a,\"Big\" fish,c\nd,e,f", "\"Big\" fish")]
    [InlineData("a,\"x, \"\"y\"\"\",c\nd,e,f", "x, \"y\"")]
    [InlineData("\"a\" \"x \\\"y\\\"\" \"c\"\nd e f", "x \"y\"")]
    [InlineData("a,\"two\r\nlines\",c\nd,e,f", "two lines")]
    [InlineData("Cod, young\tHerring, old\nCod, old\tSprat, old", "Herring, old")]
    [InlineData("Wu 2001; Li 2002,cod,sprat\nWu 2001; Li 2002,cod,eel", "cod")]
    [InlineData("big fish\tsmall fish\nbig bird\tsmall fish", "small fish")]
    [InlineData("I2 D1 0,25\nI3 D1 0,5", "D1")]
    public void Marks_inside_a_cell_stay_in_it(string text, string second)
    {
        var table = Table.Read(Files.Text(text));
        Assert.Equal((2, second), (table.Rows.Count, table.Rows[0][1].Text));
    }

    [Theory]
    [InlineData("x\t1,234\t7", "row 1, column 2: the mark in '1,234' could be")]
    [InlineData("x;1.234\ny;0,5", "row 1, column 2: the mark in '1.234' could be")]
    [InlineData("\n\n,x,,1e999", "row 3, column 4: '1e999' is not a number")]
    [InlineData("x,\u001B[2J", "row 1, column 2: '\\u001b[2J' is not a number")]
    [InlineData("a,1\nb,\"2\nc,3\n", "row 2, column 2: a quote opens")]
    [InlineData(" \n,,\n", "holds no data")]
    [InlineData("\u0001\u0002\u0003binary", "is not text")]
    [InlineData("PK\u0003\u0004 cut short", "can't be read as an Excel workbook")]
    public void What_is_wrong_is_named_with_its_place(string text, string message) => Assert.Contains(
        message, Assert.Throws<BadInputException>(() => Table.Read(Files.Text(text)).Rows[0][1].Number()).Message);

    [Fact]
    public void Two_different_columns_of_one_name_are_refused() => Assert.Contains(
        "row 1, column 3",
        Assert.Throws<BadInputException>(() => Table.Read(Files.Text("a,mass,Mass\nx,1,2")).FindHeader(["mass"]))
            .Message);

    [Fact]
    public void A_table_past_the_limit_is_refused() => Assert.Contains(
        "limit for a table of 10,000,000 cells",
        Assert.Throws<BadInputException>(() => Table.Read(Files.Text(string.Concat(
            Enumerable.Repeat("1" + new string(',', 10_000) + "\n", 1001))))).Message);

    [Fact]
    public void Any_quoted_grid_comes_back_as_written()
    {
        var cell = Gen.String[Gen.Char["ab1,;\"|'"], 1, 6];
        Gen.Select(Gen.Int[2, 4].SelectMany(width => cell.Array[width].Array[2, 6]), Gen.Char[",;\t "]).ForAll(
            (grid, mark) =>
            {
                var text = string.Join('\n', grid.Select(row =>
                    string.Join(mark, row.Select(one => $"\"{one.Replace("\"", "\"\"")}\""))));
                Assert.Equal(grid, Table.Read(Files.Text(text)).Rows.Select(row => row.Cells.Select(one => one.Text)));
            },
            cases: 2000);
    }

    private static void AssertMasses(InputFile file)
    {
        var header = Table.Read(file).RequireHeader(["species"], ["mass"]);
        var (name, mass) = (header.RequireColumn("species"), header.RequireColumn("mass"));
        Assert.Equal([("Möwe", 0.5), ("cod", 1200)], header.Body.Select(row => (row[name].Text, row[mass].Number())));
    }
}
