using System.Buffers.Binary;
using System.IO.Compression;

namespace EnsembleCluster.Contracts.Storage;

/// <summary>The first byte of a stored record.</summary>
internal enum RecordKind : byte
{
    Block = (byte)'B',
    Catalog = (byte)'C',
    Headline = (byte)'H',
    Checkpoint = (byte)'K',
    Roster = (byte)'M',
    Run = (byte)'R',
    Summary = (byte)'S',
    Study = (byte)'T',
}

/// <summary>
/// The frame of all that is stored: a byte for the kind, a byte for the format's version, then the fields as one zlib
/// stream, whose checksum shows damage. Fields may be added at the end; any other change needs a new version.
/// </summary>
internal static class StoredRecord
{
    private const byte Version = 1;

    public static byte[] Write(RecordKind kind, Action<BinaryWriter> writeFields)
    {
        using var fields = new MemoryStream();
        using var writer = new BinaryWriter(fields);
        writeFields(writer);

        using var record = new MemoryStream();
        record.Write([(byte)kind, Version]);
        using (var zlib = new ZLibStream(record, CompressionLevel.Fastest, leaveOpen: true))
        {
            fields.WriteTo(zlib);
        }

        return record.ToArray();
    }

    /// <param name="limit">The most bytes that the fields may unpack to.</param>
    /// <exception cref="InvalidDataException">The record is damaged, or of a later version.</exception>
    public static T Read<T>(byte[] record, RecordKind kind, Func<BinaryReader, T> readFields, int limit = 1 << 30)
    {
        var what = kind.ToString().ToLowerInvariant();
        if (record.Length >= 2 && record[0] == (byte)kind && record[1] > Version)
        {
            throw new InvalidDataException(
                $"A {what} record has format {record[1]}, and this build reads up to {Version}. Use a later build.");
        }

        try
        {
            if (record.Length < 2 || record[0] != (byte)kind)
            {
                throw new InvalidDataException("It has the wrong mark.");
            }

            using var reader = new BinaryReader(Unpack(record, limit));
            return readFields(reader);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or FormatException)
        {
            throw new InvalidDataException($"A {what} record is damaged. {error.Message}", error);
        }
    }

    public static void WriteBlob(this BinaryWriter writer, byte[] bytes)
    {
        writer.Write7BitEncodedInt(bytes.Length);
        writer.Write(bytes);
    }

    public static byte[] ReadBlob(this BinaryReader reader) => reader.ReadBytes(reader.ReadCount());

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

    /// <summary>The number of items to come, each of which takes at least a byte.</summary>
    public static int ReadCount(this BinaryReader reader) => reader.CheckCount(reader.Read7BitEncodedInt());

    public static int CheckCount(this BinaryReader reader, int count) =>
        count >= 0 && count <= reader.BaseStream.Length - reader.BaseStream.Position
            ? count
            : throw new InvalidDataException("It ends too soon.");

    private static MemoryStream Unpack(byte[] record, int limit)
    {
        using var zlib = new ZLibStream(new MemoryStream(record, 2, record.Length - 2), CompressionMode.Decompress);
        var fields = new MemoryStream();
        Span<byte> buffer = stackalloc byte[8192];
        while (zlib.Read(buffer) is > 0 and var count)
        {
            fields.Write(buffer[..count]);
            if (fields.Length > limit)
            {
                throw new InvalidDataException($"It is larger than the limit of {limit >> 20} MB.");
            }
        }

        // ZLibStream looks at the checksum only if it gets that far, and takes a stream that runs out as ended.
        fields.Position = 0;
        return record.Length > 6 && BinaryPrimitives.ReadUInt32BigEndian(record.AsSpan(^4)) == Adler32(fields)
            ? fields
            : throw new InvalidDataException("Its checksum is wrong.");
    }

    private static uint Adler32(MemoryStream bytes)
    {
        const uint Modulus = 65_521;

        // The longest stretch over which neither sum can overflow.
        const int Stretch = 5_552;
        var (low, high) = (1u, 0u);
        for (var start = 0; start < bytes.Length; start += Stretch)
        {
            foreach (var value in bytes.GetBuffer().AsSpan(start, Math.Min(Stretch, (int)bytes.Length - start)))
            {
                low += value;
                high += low;
            }

            (low, high) = (low % Modulus, high % Modulus);
        }

        return (high << 16) | low;
    }
}
