using System.Security.Cryptography;
using Microsoft.Win32.SafeHandles;

namespace EnsembleCluster.Contracts.Storage;

/// <summary>
/// A text of any length, as compressed records that each hold <see cref="PieceLength"/> bytes of it, the last maybe
/// fewer. The first stays in memory, and the others go to a temporary file. Once it is whole, any thread may read it.
/// </summary>
internal sealed class PackedText : IDisposable
{
    /// <summary>Stored summaries depend on it.</summary>
    public const int PieceLength = 2 << 20;

    private readonly List<long> ends = [];
    private byte[] first = [];
    private SafeFileHandle? spool;

    private PackedText()
    {
    }

    /// <summary>For one who has the pieces already, and adds them in order.</summary>
    public PackedText(long length, string digest)
    {
        Length = length;
        Digest = digest;
    }

    /// <summary>In bytes, unpacked.</summary>
    public long Length { get; private set; }

    /// <summary>The start of the text's SHA-256, which names its pieces.</summary>
    public string Digest { get; private set; } = "";

    public static int PiecesOf(long length) => (int)((length + PieceLength - 1) / PieceLength);

    public static PackedText Pack(Action<Stream> write)
    {
        var text = new PackedText();
        try
        {
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            using var cutter = new PieceCutter(PieceLength, piece =>
            {
                hash.AppendData(piece.Span);
                text.Length += piece.Length;
                text.Add(StoredRecord.Write(RecordKind.Piece, writer => writer.WriteBlob(piece.Span)));
            });
            write(cutter);
            cutter.Finish();
            text.Digest = Convert.ToHexStringLower(hash.GetCurrentHash(), 0, 8);
            return text;
        }
        catch
        {
            text.Dispose();
            throw;
        }
    }

    public void Add(byte[] record)
    {
        if (ends.Count == 0)
        {
            first = record;
            ends.Add(0);
            return;
        }

        try
        {
            spool ??= OpenSpool();
            RandomAccess.Write(spool, record, ends[^1]);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ClusterException(
                $"A large summary needs room in the temporary folder, {Path.GetTempPath()}. Make room there, or name " +
                $"another folder in TMPDIR. {error.Message}",
                error);
        }

        ends.Add(ends[^1] + record.Length);
    }

    /// <summary>A piece as it is stored and sent.</summary>
    public byte[] Record(int piece)
    {
        if (piece == 0)
        {
            return first;
        }

        var record = new byte[ends[piece] - ends[piece - 1]];
        for (var read = 0; read < record.Length;)
        {
            var count = RandomAccess.Read(spool!, record.AsSpan(read), ends[piece - 1] + read);
            read += count > 0 ? count : throw new EndOfStreamException("A temporary file has been cut short.");
        }

        return record;
    }

    /// <summary>The text, as a stream that can seek. It throws <see cref="InvalidDataException"/> on damage.</summary>
    public Stream OpenRead() => new PieceReader(Length, PieceLength, Unpack);

    public void Dispose() => spool?.Dispose();

    private static SafeFileHandle OpenSpool()
    {
        var path = Path.GetTempFileName();
        var file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);

        // Open and nameless, it goes with the process however that ends.
        File.Delete(path);
        return file;
    }

    private ReadOnlyMemory<byte> Unpack(int piece)
    {
        static ReadOnlyMemory<byte> Blob(BinaryReader reader)
        {
            var count = reader.ReadCount();
            return reader.RestAsMemory()[..count];
        }

        var length = (int)Math.Min(PieceLength, Length - ((long)piece * PieceLength));
        var bytes = StoredRecord.Read(Record(piece), RecordKind.Piece, Blob, 2 * PieceLength, length + sizeof(int));
        return bytes.Length == length
            ? bytes
            : throw new InvalidDataException("A piece of the summary has the wrong length.");
    }
}
