using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace EnsembleCluster.Contracts.Storage;

/// <summary>The results of consecutive replicates. The next block starts where this one ends.</summary>
internal sealed partial record StoredBlock(int EngineVersion, long First, ReplicateResult[] Results)
{
    // A value is one varint. An even one is a whole number, zigzag-coded and doubled; a 1 announces eight bytes.
    private const int FullDouble = 1;
    private const double LargestWhole = 1L << 52;

    /// <summary>
    /// For each result, the source that it was taken from, counting from 1, or 0 if it was computed. Empty if all were.
    /// </summary>
    public int[] Origins { get; init; } = [];

    public long End => First + Results.Length;

    public int Failed => Results.Count(result => result.Failure is not null);

    /// <summary>How many of its first results were taken from each source, by the source's place.</summary>
    public long[] TakenAmong(int results)
    {
        var counts = new long[Origins.DefaultIfEmpty().Max()];
        foreach (var origin in Origins.Take(results).Where(origin => origin > 0))
        {
            counts[origin - 1]++;
        }

        return counts;
    }

    public byte[] Write() => StoredRecord.Write(RecordKind.Block, writer =>
    {
        writer.Write7BitEncodedInt(EngineVersion);
        writer.Write7BitEncodedInt64(First);
        writer.WriteList(Results, result => WriteResult(writer, result));
        var withChecks = Results.Index().Where(one => one.Item.Check is not null).ToList();
        var software = Results.Where(result => result.Software is not null)
            .Select(result => result.Software!)
            .Distinct()
            .SelectMany(loaded => loaded)
            .ToHashSet();

        // A part is left out only if it and all after it are empty.
        var hasTaken = Array.Exists(Origins, origin => origin > 0);
        var writesSheets = hasTaken || Array.Exists(Results, result => result.Sheets is not null);
        if (withChecks.Count + software.Count > 0 || writesSheets)
        {
            writer.WriteList(withChecks, one => WriteCheck(writer, one.Index, one.Item.Check!));
        }

        if (software.Count > 0 || writesSheets)
        {
            writer.WriteList(software, one => WriteSoftware(writer, one));
        }

        if (writesSheets)
        {
            WriteSheets(writer, Results);
        }

        if (hasTaken)
        {
            WriteResult(writer, new(Array.ConvertAll(Origins, origin => (double)origin)));
        }
    });

    public static StoredBlock Read(byte[] record) => StoredRecord.Read(record, RecordKind.Block, reader =>
    {
        var block = new StoredBlock(
            reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt64(), new ReplicateResult[reader.ReadCount()]);

        // A reader's call for each byte would take longer than all the rest.
        var bytes = reader.Rest();
        foreach (ref var result in block.Results.AsSpan())
        {
            result = ReadResult(ref bytes);
        }

        for (var checks = bytes.IsEmpty ? 0 : ReadCount(ref bytes); checks > 0; checks--)
        {
            ReadCheck(ref bytes, block.Results);
        }

        if (!bytes.IsEmpty && block.Results.Length > 0 && ReadSoftware(ref bytes) is [_, ..] software)
        {
            block.Results[0] = block.Results[0] with { Software = software };
        }

        if (!bytes.IsEmpty)
        {
            ReadSheets(ref bytes, block.Results);
        }

        return bytes.IsEmpty
            ? block
            : block with { Origins = Array.ConvertAll(ReadResult(ref bytes).Values, origin => (int)origin) };
    });

    /// <summary>Where the block ends, by its first few bytes. Only <see cref="Read"/> checks them.</summary>
    public static long EndOf(byte[] record) => StoredRecord.Peek(record, RecordKind.Block, reader =>
    {
        reader.Read7BitEncodedInt();
        return reader.Read7BitEncodedInt64() + reader.Read7BitEncodedInt();
    });

    private static void WriteResult(BinaryWriter writer, ReplicateResult result)
    {
        writer.Write7BitEncodedInt((result.Values.Length << 1) | (result.Failure is null ? 0 : 1));
        foreach (var value in result.Values)
        {
            var whole = Math.Abs(value) <= LargestWhole ? (long)value : 0;

            // Bits are compared, so that a negative zero and every NaN come back as they were.
            if (BitConverter.DoubleToInt64Bits(whole) == BitConverter.DoubleToInt64Bits(value))
            {
                writer.Write7BitEncodedInt64(((whole << 1) ^ (whole >> 63)) << 1);
            }
            else
            {
                writer.Write((byte)FullDouble);
                writer.Write(value);
            }
        }

        if (result.Failure is not null)
        {
            writer.Write(result.Failure);
        }
    }

    private static void WriteCheck(BinaryWriter writer, int place, ReplicateCheck check)
    {
        writer.Write7BitEncodedInt64(((long)place << 1) | (check.GaveUp ? 1L : 0));
        WriteResult(writer, check.Second);
        WriteResult(writer, new(check.Noise));
        writer.WriteList(check.Nudged, nudged => WriteResult(writer, nudged));
    }

    private static void ReadCheck(ref ReadOnlySpan<byte> rest, ReplicateResult[] results)
    {
        var at = 0;
        var head = Varint(rest, ref at);
        if ((ulong)(head >> 1) >= (ulong)results.Length)
        {
            throw new InvalidDataException("It has a check of a replicate that it doesn't hold.");
        }

        rest = rest[at..];
        var second = ReadResult(ref rest);
        var noise = ReadResult(ref rest).Values;
        var nudged = new ReplicateResult[ReadCount(ref rest)];
        foreach (ref var result in nudged.AsSpan())
        {
            result = ReadResult(ref rest);
        }

        results[head >> 1] = results[head >> 1] with { Check = new(second, (head & 1) == 1, noise, nudged) };
    }

    private static void WriteSoftware(BinaryWriter writer, SoftwareVersion software)
    {
        writer.Write(software.Name);
        writer.Write(software.Version);
    }

    private static SoftwareVersion[] ReadSoftware(ref ReadOnlySpan<byte> rest)
    {
        var software = new SoftwareVersion[ReadCount(ref rest)];
        foreach (ref var one in software.AsSpan())
        {
            one = new(ReadText(ref rest), ReadText(ref rest));
        }

        return software;
    }

    private static string ReadText(ref ReadOnlySpan<byte> rest)
    {
        var length = ReadCount(ref rest);
        var text = Encoding.UTF8.GetString(rest[..length]);
        rest = rest[length..];
        return text;
    }

    private static int ReadCount(ref ReadOnlySpan<byte> rest)
    {
        var at = 0;
        var count = Count(Varint(rest, ref at), rest, at);
        rest = rest[at..];
        return count;
    }

    private static ReplicateResult ReadResult(ref ReadOnlySpan<byte> rest)
    {
        var bytes = rest;
        var at = 0;
        var head = Varint(bytes, ref at);
        var values = new double[Count(head >> 1, bytes, at)];
        for (var i = 0; i < values.Length; i++)
        {
            var code = Varint(bytes, ref at);
            if (code == FullDouble)
            {
                values[i] = BinaryPrimitives.ReadDoubleLittleEndian(bytes.Slice(at, Count(sizeof(double), bytes, at)));
                at += sizeof(double);
            }
            else
            {
                values[i] = (code >> 2) ^ -((code >> 1) & 1);
            }
        }

        rest = bytes[at..];
        return new(values, (head & 1) == 0 ? null : ReadText(ref rest));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Varint(ReadOnlySpan<byte> bytes, ref int at)
    {
        var value = 0L;
        for (var shift = 0; shift < 64 && at < bytes.Length; shift += 7)
        {
            var next = bytes[at++];
            value |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw EndsTooSoon();
    }

    /// <summary>Checks a number of items to come, each of which takes at least a byte.</summary>
    private static int Count(long count, ReadOnlySpan<byte> bytes, int at) =>
        count >= 0 && count <= bytes.Length - at ? (int)count : throw EndsTooSoon();

    private static InvalidDataException EndsTooSoon() => new("It ends too soon.");
}
