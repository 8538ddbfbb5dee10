using System.Buffers;

namespace EnsembleCluster.Numerics.Solving.Lanes;

/// <summary>All the working memory of one run: pooled blocks, handed out in aligned pieces that hold zeros.</summary>
internal sealed unsafe class Arena : IDisposable
{
    private const int Alignment = 64;
    private const int BlockBytes = 1 << 18;

    private readonly List<(byte[] Block, MemoryHandle Pin)> blocks = [];
    private Arena? inner;
    private byte* next;
    private byte* end;

    /// <summary>For memory that may be given back early, and taken afresh. It ends when this does.</summary>
    public Arena Inner => inner ??= new();

    public TItem* Take<TItem>(int count)
        where TItem : unmanaged
    {
        var bytes = checked((count * sizeof(TItem)) + Alignment - 1) & -Alignment;
        if (bytes > end - next)
        {
            Rent(Math.Max(BlockBytes, bytes + Alignment));
        }

        var piece = next;
        next += bytes;
        new Span<byte>(piece, bytes).Clear();
        return (TItem*)piece;
    }

    public T* Copy<T>(ReadOnlySpan<double> values)
        where T : unmanaged, ILanes<T>
    {
        var copy = Take<T>((values.Length / T.Count) + 1);
        for (var index = 0; index < values.Length; index++)
        {
            T.Write(copy, index, values[index]);
        }

        return copy;
    }

    public int* Copy(ReadOnlySpan<int> values)
    {
        var copy = Take<int>(values.Length);
        values.CopyTo(new Span<int>(copy, values.Length));
        return copy;
    }

    public void Dispose()
    {
        foreach (var (block, pin) in blocks)
        {
            pin.Dispose();
            ArrayPool<byte>.Shared.Return(block);
        }

        blocks.Clear();
        next = end = null;
        inner?.Dispose();
    }

    private void Rent(int bytes)
    {
        var block = ArrayPool<byte>.Shared.Rent(bytes);
        var pin = block.AsMemory().Pin();
        blocks.Add((block, pin));
        next = (byte*)(((nint)pin.Pointer + Alignment - 1) & -Alignment);
        end = (byte*)pin.Pointer + block.Length;
    }
}
