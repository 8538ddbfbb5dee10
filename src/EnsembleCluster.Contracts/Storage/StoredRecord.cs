using System.Buffers.Binary;
using System.IO.Compression;

namespace EnsembleCluster.Contracts.Storage;

/// <summary>The first byte of a stored record.</summary>
internal enum RecordKind : byte
{
    Block = (byte)'B',
    Catalog = (byte)'C',
    Editions = (byte)'E',
    Headline = (byte)'H',
    Checkpoint = (byte)'K',
    Roster = (byte)'M',
    Piece = (byte)'P',
    Run = (byte)'R',
    Summary = (byte)'S',
    Study = (byte)'T',
    Until = (byte)'U',
}

/// <summary>
/// The frame of all that is stored: a byte for the kind, a byte for the format's version, then the fields as one zlib
/// stream, whose checksum shows damage. Fields may be added at the end; any other change needs a new version.
/// </summary>
internal static class StoredRecord
{
    private const int HeaderLength = 2;
    private const int SampleLength = 1 << 13;

    // Compressing so many bytes, and unpacking them twice, takes about a twentieth of a second.
    private const int MostCompressedEachSecond = 4 << 20;

    public static byte[] Write(RecordKind kind, Action<BinaryWriter> writeFields, byte version = 1)
    {
        using var fields = new MemoryStream();
        using var writer = new BinaryWriter(fields);
        writeFields(writer);

        return Compressed(kind, version, fields.GetBuffer().AsSpan(0, (int)fields.Length));
    }

    /// <summary>
    /// Makes a record of fields that took so many seconds to compute. They are left as they are, which zlib allows, if
    /// compressing them would add much to that time and not even halve them.
    /// </summary>
    public static byte[] Frame(RecordKind kind, ReadOnlySpan<byte> fields, double seconds)
    {
        var isLeft = fields.Length > Math.Max(4 * SampleLength, seconds * MostCompressedEachSecond)
            && 2 * Compressed(kind, 1, fields.Slice(fields.Length / 2, SampleLength)).Length > SampleLength;
        return isLeft ? Uncompressed(kind, fields) : Compressed(kind, 1, fields);
    }

    /// <param name="limit">The most bytes that the fields may unpack to.</param>
    /// <param name="expected">How many there will be, if that is known.</param>
    /// <exception cref="InvalidDataException">The record is damaged, or of a later version.</exception>
    public static T Read<T>(
        byte[] record, RecordKind kind, Func<BinaryReader, T> readFields, int limit = 1 << 30, int? expected = null) =>
        ReadWith(record, kind, readFields, () =>
        {
            var room = expected ?? ((IsUncompressed(record) ? 1L : 2L) * record.Length);
            var fields = new MemoryStream((int)Math.Min(room, limit));
            Unpack(record, fields, limit);
            fields.Position = 0;
            return fields;
        });

    /// <summary>For a record too long to hold unpacked. It is unpacked twice: to check it, and as it is read.</summary>
    /// <exception cref="InvalidDataException">The record is damaged, or of a later version.</exception>
    public static T ReadLong<T>(byte[] record, RecordKind kind, Func<BinaryReader, T> readFields, long limit) =>
        ReadWith(record, kind, readFields, () =>
        {
            var length = Unpack(record, Stream.Null, limit);
            return InOrder(OpenFields(record), length);
        });

    /// <exception cref="InvalidDataException">The record is damaged, or of a later version.</exception>
    public static void Check(byte[] record, RecordKind kind) =>
        ReadWith(record, kind, _ => Unpack(record, Stream.Null, long.MaxValue), () => Stream.Null);

    /// <summary>Reads the first fields, and neither unpacks nor checks the rest.</summary>
    /// <exception cref="InvalidDataException">The record is damaged there, or of a later version.</exception>
    public static T Peek<T>(byte[] record, RecordKind kind, Func<BinaryReader, T> readFields) =>
        ReadWith(record, kind, readFields, () => OpenFields(record));

    /// <summary>The bytes that are left, for a reader that <see cref="Read"/> gave.</summary>
    public static ReadOnlySpan<byte> Rest(this BinaryReader reader) => reader.RestAsMemory().Span;

    /// <inheritdoc cref="Rest"/>
    public static ReadOnlyMemory<byte> RestAsMemory(this BinaryReader reader) =>
        ((MemoryStream)reader.BaseStream).GetBuffer()
            .AsMemory((int)reader.BaseStream.Position..(int)reader.BaseStream.Length);

    public static int VersionOf(byte[] record) => record.ElementAtOrDefault(1);

    public static void WriteBlob(this BinaryWriter writer, ReadOnlySpan<byte> bytes)
    {
        writer.Write7BitEncodedInt(bytes.Length);
        writer.Write(bytes);
    }

    public static byte[] ReadBlob(this BinaryReader reader) => reader.ReadBytes(reader.ReadCount());

    /// <summary>A text that is written as an empty one if there is none.</summary>
    public static string? ReadOptional(this BinaryReader reader) =>
        reader.ReadString() is { Length: > 0 } text ? text : null;

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> writeItem)
    {
        writer.Write7BitEncodedInt(items.Count);
        foreach (var item in items)
        {
            writeItem(item);
        }
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> readItem)
    {
        var items = new T[reader.ReadCount()];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = readItem();
        }

        return items;
    }

    /// <summary>False where an earlier build, which had no more fields, ended the record.</summary>
    public static bool HasMore(this BinaryReader reader) => reader.BaseStream.Position < reader.BaseStream.Length;

    /// <summary>The number of items to come, each of which takes at least a byte.</summary>
    public static int ReadCount(this BinaryReader reader)
    {
        var count = reader.Read7BitEncodedInt();
        return count >= 0 && count <= reader.BaseStream.Length - reader.BaseStream.Position
            ? count
            : throw new InvalidDataException("It ends too soon.");
    }

    private static byte[] Compressed(RecordKind kind, byte version, ReadOnlySpan<byte> fields)
    {
        using var record = new MemoryStream();
        record.Write([(byte)kind, version]);
        using (var zlib = new ZLibStream(record, CompressionLevel.Fastest, leaveOpen: true))
        {
            zlib.Write(fields);
        }

        return record.ToArray();
    }

    /// <summary>Deflate's stored blocks (RFC 1951), whose length is known, so that the bytes are copied once.</summary>
    private static byte[] Uncompressed(RecordKind kind, ReadOnlySpan<byte> fields)
    {
        const int PieceHead = 5;
        ReadOnlySpan<byte> head = [(byte)kind, 1, 0x78, 0x01];
        var pieces = ((fields.Length - 1) / ushort.MaxValue) + 1;
        var record = GC.AllocateUninitializedArray<byte>(
            head.Length + (pieces * PieceHead) + fields.Length + sizeof(uint));
        head.CopyTo(record);
        var rest = record.AsSpan(head.Length);
        var checksum = new Adler32();
        while (!fields.IsEmpty)
        {
            var piece = fields[..Math.Min(fields.Length, ushort.MaxValue)];
            fields = fields[piece.Length..];
            rest[0] = fields.IsEmpty ? (byte)1 : (byte)0;
            BinaryPrimitives.WriteUInt16LittleEndian(rest[1..], (ushort)piece.Length);
            BinaryPrimitives.WriteUInt16LittleEndian(rest[3..], (ushort)~piece.Length);
            piece.CopyTo(rest[PieceHead..]);
            checksum.Add(piece);
            rest = rest[(PieceHead + piece.Length)..];
        }

        BinaryPrimitives.WriteUInt32BigEndian(rest, checksum.Value);
        return record;
    }

    private static bool IsUncompressed(byte[] record) => record is [_, _, _, _, 0 or 1, ..];

    private static int LatestVersion(RecordKind kind) => kind == RecordKind.Summary ? 2 : 1;

    private static T ReadWith<T>(byte[] record, RecordKind kind, Func<BinaryReader, T> readFields, Func<Stream> open)
    {
        var what = kind.ToString().ToLowerInvariant();
        var isOfKind = record.Length >= HeaderLength && record[0] == (byte)kind;
        if (isOfKind && VersionOf(record) > LatestVersion(kind))
        {
            throw new InvalidDataException(
                $"A {what} record has format {VersionOf(record)}, and this build reads up to {LatestVersion(kind)}. " +
                "Use a later build.");
        }

        try
        {
            using var reader = new BinaryReader(
                isOfKind ? open() : throw new InvalidDataException("It has the wrong mark."));
            return readFields(reader);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or FormatException)
        {
            // Whatever is wrong, zlib's message blames the method of compression.
            var isOfZlib = error.Source == typeof(ZLibStream).Assembly.GetName().Name;
            var cause = isOfZlib ? "It can't be unpacked." : error.Message;
            throw new InvalidDataException($"A {what} record is damaged. {cause}", error);
        }
    }

    private static ZLibStream OpenFields(byte[] record) =>
        new(new MemoryStream(record, HeaderLength, record.Length - HeaderLength), CompressionMode.Decompress);

    /// <summary>Gives the fields a length and a position, by which counts are checked.</summary>
    private static PieceReader InOrder(Stream fields, long length)
    {
        const int Stretch = 1 << 16;
        return new(length, Stretch, number =>
        {
            var piece = new byte[Math.Min(Stretch, length - ((long)number * Stretch))];
            fields.ReadExactly(piece);
            if ((number + 1L) * Stretch >= length)
            {
                fields.Dispose();
            }

            return piece;
        });
    }

    /// <returns>The length of the fields.</returns>
    private static long Unpack(byte[] record, Stream fields, long limit)
    {
        using var zlib = OpenFields(record);
        Span<byte> buffer = stackalloc byte[1 << 14];
        var checksum = new Adler32();
        var length = 0L;
        while (zlib.Read(buffer) is > 0 and var count)
        {
            fields.Write(buffer[..count]);
            checksum.Add(buffer[..count]);
            length += count;
            if (length > limit)
            {
                throw new InvalidDataException($"It is larger than the limit of {limit >> 20} MB.");
            }
        }

        // ZLibStream looks at the checksum only if it gets that far, and takes a stream that runs out as ended.
        return record.Length > 6 && BinaryPrimitives.ReadUInt32BigEndian(record.AsSpan(^4)) == checksum.Value
            ? length
            : throw new InvalidDataException("Its checksum is wrong.");
    }
}
