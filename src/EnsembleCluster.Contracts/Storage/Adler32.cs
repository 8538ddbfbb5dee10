using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EnsembleCluster.Contracts.Storage;

/// <summary>The checksum that ends a zlib stream (RFC 1950).</summary>
internal sealed class Adler32
{
    private const uint Modulus = 65_521;
    private const int Row = 16;

    // So few rows of bytes that a running sum of their running sums fits in 16 bits.
    private const int Rows = 16;

    public uint Value { get; private set; } = 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> bytes)
    {
        ulong low = Value & 0xFFFF;
        ulong high = Value >> 16;
        for (; bytes.Length >= Rows * Row; bytes = bytes[(Rows * Row)..])
        {
            Vector128<ushort> left = default, right = default, earlier = default;
            for (var row = 0; row < Rows; row++)
            {
                earlier += left + right;
                var (first, second) = Vector128.Widen(Vector128.Create(bytes.Slice(row * Row, Row)));
                left += first;
                right += second;
            }

            // A byte counts in the second sum once for itself and for each byte after it.
            var withinRows = Sum(left * Vector128.Create((ushort)16, 15, 14, 13, 12, 11, 10, 9))
                + Sum(right * Vector128.Create((ushort)8, 7, 6, 5, 4, 3, 2, 1));
            high = (high + (Rows * Row * low) + (Row * Sum(earlier)) + withinRows) % Modulus;
            low = (low + Sum(left + right)) % Modulus;
        }

        foreach (var value in bytes)
        {
            low += value;
            high += low;
        }

        Value = (uint)(((high % Modulus) << 16) | (low % Modulus));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Sum(Vector128<ushort> lanes) =>
        Vector128.Sum(Vector128.WidenLower(lanes) + Vector128.WidenUpper(lanes));
}
