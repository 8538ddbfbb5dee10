using System.IO.Compression;
using CsCheck;
using EnsembleCluster.Contracts.Storage;

namespace EnsembleCluster.Grains.Tests;

public sealed class StoredFormatTests
{
    private static readonly StoredBlock Block = new(1, 300, [new([3, -1, 0.5]), ReplicateResult.Failed("no")]);

    [Fact]
    public void A_block_is_laid_out_as_the_architecture_page_says()
    {
        var record = Block.Write();
        using var fields = new MemoryStream();
        using var zlib = new ZLibStream(new MemoryStream(record[2..]), CompressionMode.Decompress);
        zlib.CopyTo(fields);

        Assert.Equal([(byte)'B', 1], record[..2]);
        Assert.Equal(
            "01" + "AC02" + "02" + "06" + "0C" + "02" + "01000000000000E03F" + "01" + "026E6F",
            Convert.ToHexString(fields.ToArray()));
    }

    [Fact]
    public void Checks_follow_the_results_where_an_earlier_build_stops_reading()
    {
        var check = new ReplicateCheck(new([2]), GaveUp: true, [0.5], [ReplicateResult.Failed("x"), new([])]);
        var record = (Block with { Results = [Block.Results[0], Block.Results[1] with { Check = check }] }).Write();
        static string Fields(byte[] block) =>
            StoredRecord.Read(block, RecordKind.Block, reader => Convert.ToHexString(reader.Rest()));

        Assert.Equal(
            Fields(Block.Write()) + "01" + "03" + "0208" + "0201000000000000E03F" + "02" + "010178" + "00",
            Fields(record));
        Assert.Equal(record, StoredBlock.Read(record).Write());
        Assert.All(StoredBlock.Read(Block.Write()).Results, result => Assert.Null(result.Check));
    }

    [Fact]
    public void Every_value_comes_back_bit_for_bit()
    {
        var anyBits = Gen.Long.Select(BitConverter.Int64BitsToDouble);
        var whole = Gen.Select(Gen.Long, Gen.Int[0, 63], (number, shift) => (double)(number >> shift));
        double[] odd = [-0.0, double.NaN, double.NegativeInfinity, 1L << 52, -(1L << 52), (1L << 52) + 1];
        Gen.OneOf(anyBits, whole, Gen.OneOf(odd)).Array[0, 50].ForAll(
            values => Assert.Equal(
                values.Select(BitConverter.DoubleToInt64Bits),
                StoredBlock.Read(new StoredBlock(1, 0, [new(values)]).Write()).Results[0].Values
                    .Select(BitConverter.DoubleToInt64Bits)),
            cases: 500);
    }

    [Theory]
    [InlineData(40_000)]
    [InlineData(65_535)]
    [InlineData(65_536)]
    [InlineData(3 * 65_535)]
    public void Quick_fields_that_hardly_compress_are_a_plain_zlib_stream_whose_damage_shows(int length)
    {
        var fields = new byte[length];
        new Random(length).NextBytes(fields);

        // The largest sums that the checksum can meet.
        fields.AsSpan(0, 10_000).Fill(byte.MaxValue);
        var record = StoredRecord.Frame(RecordKind.Block, fields, seconds: 0);

        using var unpacked = new MemoryStream();
        using var zlib = new ZLibStream(new MemoryStream(record[2..]), CompressionMode.Decompress);
        zlib.CopyTo(unpacked);
        Assert.Equal(fields, unpacked.ToArray());
        Assert.Equal(fields, StoredRecord.Read(record, RecordKind.Block, reader => reader.Rest().ToArray()));
        Assert.InRange(record.Length, length, length + 30);
        Assert.Throws<InvalidDataException>(() => StoredRecord.Check(record[..^1], RecordKind.Block));
        record[length / 2]++;
        Assert.Throws<InvalidDataException>(() => StoredRecord.Check(record, RecordKind.Block));
    }

    [Fact]
    public void A_block_is_compressed_if_it_took_long_or_shrinks_well()
    {
        var results = Enumerable.Range(1, 9_000).Select(at => new ReplicateResult([1.0 / at]));
        var block = new StoredBlock(1, 0, [.. results]);
        var alike = block with { Results = Array.ConvertAll(block.Results, _ => new ReplicateResult([0.1])) };

        Assert.NotEqual(block.Write(), block.Write(seconds: 0.001));
        Assert.Equal(block.Write(), block.Write(seconds: 1));
        Assert.Equal(alike.Write(), alike.Write(seconds: 0.001));
    }

    [Fact]
    public void No_flipped_bit_and_no_lost_tail_gives_other_results()
    {
        var record = Block.Write();
        var flipped = Enumerable.Range(0, 8 * record.Length).Select(
            bit => record.Select((value, at) => (byte)(at == bit / 8 ? value ^ (1 << (bit % 8)) : value)).ToArray());
        foreach (var damaged in flipped.Concat(Enumerable.Range(0, record.Length).Select(length => record[..length])))
        {
            var error = Record.Exception(() => Assert.Equal(record, StoredBlock.Read(damaged).Write()));
            Assert.True(error is null or InvalidDataException, $"{Convert.ToHexString(damaged)}: {error}");
        }
    }

    [Fact]
    public void A_headline_keeps_its_counts_and_warnings_and_one_from_before_them_is_read_too()
    {
        Estimate[] estimates = [new("a", 1, 0, 2) { Count = 96, LeftOut = 104 }, new("b", 2, 1, 3)];
        var headline = new Headline("Means", estimates) { Warnings = ["Beware."] };
        Headline Stored(Action<BinaryWriter, Headline> write) => StoredRecord.Read(
            StoredRecord.Write(RecordKind.Headline, writer => write(writer, headline)),
            RecordKind.Headline,
            HeadlineFormat.ReadWhole);

        Assert.Equivalent(headline, Stored(HeadlineFormat.WriteWhole), strict: true);
        Assert.Equivalent(new Headline("Means", [new("a", 1, 0, 2), estimates[1]]), Stored(HeadlineFormat.Write), true);
    }

    [Fact]
    public void A_record_of_a_later_format_asks_for_a_later_build()
    {
        var record = Block.Write();
        record[1]++;

        Assert.Contains(
            "Use a later build", Assert.Throws<InvalidDataException>(() => StoredBlock.Read(record)).Message);
    }
}
