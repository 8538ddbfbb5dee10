using System.Buffers;

namespace EnsembleCluster.Ecology.Dynamics.Lanes;

/// <summary>All the working memory of one run: a pooled block, handed out in aligned pieces that hold zeros.</summary>
internal sealed unsafe class Arena : IDisposable
{
    private const int Alignment = 64;

    private readonly byte[] block;
    private readonly byte* end;
    private MemoryHandle pin;
    private byte* next;

    public Arena(int bytes)
    {
        block = ArrayPool<byte>.Shared.Rent(bytes + Alignment);
        pin = block.AsMemory().Pin();
        next = (byte*)(((nint)pin.Pointer + Alignment - 1) & -Alignment);
        end = next + bytes;
        new Span<byte>(next, bytes).Clear();
    }

    public TItem* Take<TItem>(int count)
        where TItem : unmanaged
    {
        var piece = (TItem*)next;
        next += ((count * sizeof(TItem)) + Alignment - 1) & -Alignment;
        return next <= end ? piece : throw new InvalidOperationException("The solver's arena is too small.");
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

    public void Dispose()
    {
        pin.Dispose();
        ArrayPool<byte>.Shared.Return(block);
    }
}
