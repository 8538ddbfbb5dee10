using System.Buffers.Binary;
using System.Text;
using EnsembleCluster.Formats.RData;

namespace EnsembleCluster.Formats.Tests.RData;

public class RDataTests
{
    private const int Pair = 2 | (1 << 10);
    private const int WithAttributes = 1 << 9;
    private const int End = 254;

    // x <- list(factor(c("b", NA, "é")), matrix(c(1.5, 2, 3, 4, 5, 6), 2)), laid out as R Internals describes.
    private static readonly byte[] Saved = Xdr(
        2, 0, 0, Pair, 1, "x", 19, 2,
        13 | WithAttributes, 3, 1, int.MinValue, 2, Pair, 1, "levels", 16, 2, "b", "é", End,
        14 | WithAttributes, 6, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, Pair, 1, "dim", 13, 2, 2, 3, End,
        End);

    [Fact]
    public void Lists_factors_and_matrices_are_read()
    {
        var list = RDataReader.Read(new("x.Rdata", Saved))["x"].List;

        Assert.Equal<IEnumerable<string?>>(["b", null, "é"], list[0].Texts);
        Assert.Equal((2, 3), list[1].Shape);
        Assert.Equal([1.5, 2, 3, 4, 5, 6], list[1].Numbers);
    }

    [Fact]
    public void A_file_cut_short_anywhere_is_refused() => Assert.All(
        Enumerable.Range(0, Saved.Length),
        length => Assert.Throws<BadInputException>(() => RDataReader.Read(new("x.Rdata", Saved[..length]))));

    [Theory]
    [InlineData(3, 0, "not plain data")]
    [InlineData(14, int.MaxValue, "ends too soon")]
    [InlineData(14, -1, "ends too soon")]
    public void Code_and_false_lengths_are_refused(int type, int length, string cause)
    {
        var file = new InputFile("x.Rdata", Xdr(2, 0, 0, Pair, 1, "x", type, length, End));
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => RDataReader.Read(file)).Message);
    }

    private static byte[] Xdr(params object[] items) => [.. "RDX2\nX\n"u8, .. items.SelectMany(Bytes)];

    private static byte[] Bytes(object item) => item switch
    {
        int whole => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(whole)),
        double real => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(BitConverter.DoubleToInt64Bits(real))),
        _ => [.. Bytes(9), .. Bytes(Encoding.UTF8.GetByteCount((string)item)), .. Encoding.UTF8.GetBytes((string)item)],
    };
}
