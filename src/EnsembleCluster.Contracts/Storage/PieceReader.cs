namespace EnsembleCluster.Contracts.Storage;

/// <summary>Reads numbered pieces of one length as a single stream, and holds one of them at a time.</summary>
internal sealed class PieceReader(long length, int pieceLength, Func<int, ReadOnlyMemory<byte>> load) : Stream
{
    private ReadOnlyMemory<byte> piece;
    private long loaded = -1;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position { get; set; }

    public override int Read(Span<byte> buffer)
    {
        if (Position >= length)
        {
            return 0;
        }

        var (number, offset) = Math.DivRem(Position, pieceLength);
        if (number != loaded)
        {
            piece = load((int)number);
            loaded = number;
        }

        var count = Math.Min(buffer.Length, piece.Length - (int)offset);
        piece.Span.Slice((int)offset, count).CopyTo(buffer);
        Position += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => Position = offset + origin switch
    {
        SeekOrigin.Current => Position,
        SeekOrigin.End => length,
        _ => 0,
    };

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
