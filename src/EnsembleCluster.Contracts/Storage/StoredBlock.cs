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
    private const int LongestValue = 1 + sizeof(double);
    private const int ValuesAtOnce = 32;
    private const int MostRoomAtFirst = 8 << 20;

    /// <summary>
    /// For each result, the source that it was taken from, counting from 1, or 0 if it was computed. Empty if all were.
    /// </summary>
    public int[] Origins { get; init; } = [];

    public long End => First + Results.Length;

    public int Failed => Results.Count(result => result.Failure is not null);

    /// <summary>How many of a block's first results were taken from each source, by the source's place.</summary>
    public static long[] TakenAmong(int[] origins, int results)
    {
        var counts = new long[origins.DefaultIfEmpty().Max()];
        foreach (var origin in origins.Take(results).Where(origin => origin > 0))
        {
            counts[origin - 1]++;
        }

        return counts;
    }

    /// <param name="seconds">How long it took to compute, beside which compressing it should be brief.</param>
    public byte[] Write(double seconds = double.PositiveInfinity)
    {
        // Grown by doubling, the room for megabytes would be cleared and copied several times.
        var room = 0L;
        foreach (var result in Results)
        {
            room += sizeof(int) + (LongestValue * result.Values.Length);
        }

        using var fields = new MemoryStream((int)Math.Min(room, MostRoomAtFirst));
        using var writer = new BinaryWriter(fields);
        WriteFields(writer);
        return StoredRecord.Frame(RecordKind.Block, fields.GetBuffer().AsSpan(0, (int)fields.Length), seconds);
    }

    public static StoredBlock Read(byte[] record)
    {
        var block = Unpack(record);
        return new(block.EngineVersion, block.First, [.. block.Results()]) { Origins = block.Origins };
    }

    public static Unpacked Unpack(byte[] record) =>
        StoredRecord.Read(record, RecordKind.Block, reader => new Unpacked(reader));

    /// <summary>Where the block ends, by its first few bytes. Only <see cref="Read"/> checks them.</summary>
    public static long EndOf(byte[] record) => StoredRecord.Peek(record, RecordKind.Block, reader =>
    {
        reader.Read7BitEncodedInt();
        return reader.Read7BitEncodedInt64() + reader.Read7BitEncodedInt();
    });

    private void WriteFields(BinaryWriter writer)
    {
        writer.Write7BitEncodedInt(EngineVersion);
        writer.Write7BitEncodedInt64(First);
        writer.Write7BitEncodedInt(Results.Length);
        List<(int Place, ReplicateCheck Check)> withChecks = [];
        HashSet<SoftwareVersion> software = [];
        IReadOnlyList<SoftwareVersion>? latestSoftware = null;
        var hasSheets = false;
        for (var place = 0; place < Results.Length; place++)
        {
            var result = Results[place];
            WriteResult(writer, result);
            hasSheets |= result.Sheets is not null;
            if (result.Check is { } check)
            {
                withChecks.Add((place, check));
            }

            if (result.Software is { } loaded && loaded != latestSoftware)
            {
                software.UnionWith(latestSoftware = loaded);
            }
        }

        // A part is left out only if it and all after it are empty.
        var hasTaken = Array.Exists(Origins, origin => origin > 0);
        var writesSheets = hasTaken || hasSheets;
        if (withChecks.Count + software.Count > 0 || writesSheets)
        {
            writer.WriteList(withChecks, one => WriteCheck(writer, one.Place, one.Check));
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
    }

    private static void WriteResult(BinaryWriter writer, ReplicateResult result)
    {
        writer.Write7BitEncodedInt((result.Values.Length << 1) | (result.Failure is null ? 0 : 1));
        Span<byte> bytes = stackalloc byte[ValuesAtOnce * LongestValue];
        for (var rest = result.Values.AsSpan(); !rest.IsEmpty; rest = rest[Math.Min(rest.Length, ValuesAtOnce)..])
        {
            writer.Write(bytes[..Encode(rest[..Math.Min(rest.Length, ValuesAtOnce)], bytes)]);
        }

        if (result.Failure is not null)
        {
            writer.Write(result.Failure);
        }
    }

    /// <returns>The number of bytes.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Encode(ReadOnlySpan<double> values, Span<byte> bytes)
    {
        var at = 0;
        foreach (var value in values)
        {
            var whole = Math.Abs(value) <= LargestWhole ? double.ConvertToIntegerNative<long>(value) : 0;

            // Bits are compared, so that a negative zero and every NaN come back as they were.
            if (BitConverter.DoubleToInt64Bits(whole) != BitConverter.DoubleToInt64Bits(value))
            {
                bytes[at] = FullDouble;
                BinaryPrimitives.WriteDoubleLittleEndian(bytes[(at + 1)..], value);
                at += LongestValue;
                continue;
            }

            var code = ((whole << 1) ^ (whole >> 63)) << 1;
            for (; code >= 0x80; code >>= 7)
            {
                bytes[at++] = (byte)(code | 0x80);
            }

            bytes[at++] = (byte)code;
        }

        return at;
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
        var count = CountOf(Varint(rest, ref at), rest, at);
        rest = rest[at..];
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReplicateResult ReadResult(ref ReadOnlySpan<byte> rest)
    {
        var bytes = rest;
        var at = 0;
        var head = Varint(bytes, ref at);
        var values = new double[CountOf(head >> 1, bytes, at)];
        for (var i = 0; i < values.Length; i++)
        {
            var code = Varint(bytes, ref at);
            if (code == FullDouble)
            {
                var eight = bytes.Slice(at, CountOf(sizeof(double), bytes, at));
                values[i] = BinaryPrimitives.ReadDoubleLittleEndian(eight);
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
        if ((uint)at < (uint)bytes.Length && bytes[at] < 0x80)
        {
            return bytes[at++];
        }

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
    private static int CountOf(long count, ReadOnlySpan<byte> bytes, int at) =>
        count >= 0 && count <= bytes.Length - at ? (int)count : throw EndsTooSoon();

    private static InvalidDataException EndsTooSoon() => new("It ends too soon.");
}
