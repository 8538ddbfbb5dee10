using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EnsembleCluster.Numerics;

/// <summary>
/// A vector of 32-bit words, which may be read as whole numbers, as floats or as 64-bit pairs. The arithmetic
/// operators read floats.
/// </summary>
internal interface IWords<T>
    where T : unmanaged, IWords<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(uint word);

    static abstract implicit operator T(float value);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator &(T left, T right);

    static abstract T operator |(T left, T right);

    static abstract T operator ^(T left, T right);

    static abstract T Xor(T first, T second, T third);

    static abstract T Fma(T left, T right, T addend);

    static abstract T Sqrt(T value);

    static abstract T AddWhole(T left, T right);

    static abstract T ShiftLeft(T words, int bits);

    static abstract T ShiftRight(T words, int bits);

    /// <summary>The nearest floats to signed whole numbers.</summary>
    static abstract T ToFloat(T words);

    static abstract T Pairs(ulong pair);

    static abstract T AddPairs(T left, T right);

    /// <summary>In each pair, the whole product of the low words.</summary>
    static abstract T Products(T left, T right);

    /// <summary>Moves the high word of each pair to its low place.</summary>
    static abstract T HighHalves(T pairs);

    /// <summary>The low words of two vectors of pairs, in order.</summary>
    static abstract T LowHalves(T first, T second);
}

/// <summary>512 bits, for AVX-512.</summary>
internal readonly struct WideWords(Vector512<uint> words) : IWords<WideWords>
{
    private readonly Vector512<uint> words = words;

    public static int Count => Vector512<uint>.Count;

    public static implicit operator WideWords(uint word) => new(Vector512.Create(word));

    public static implicit operator WideWords(float value) => new(Vector512.Create(value).AsUInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideWords operator -(WideWords a, WideWords b) =>
        new((a.words.AsSingle() - b.words.AsSingle()).AsUInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideWords operator *(WideWords a, WideWords b) =>
        new((a.words.AsSingle() * b.words.AsSingle()).AsUInt32());

    public static WideWords operator &(WideWords a, WideWords b) => new(a.words & b.words);

    public static WideWords operator |(WideWords a, WideWords b) => new(a.words | b.words);

    public static WideWords operator ^(WideWords a, WideWords b) => new(a.words ^ b.words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideWords Xor(WideWords a, WideWords b, WideWords c) => new(
        Avx512F.IsSupported ? Avx512F.TernaryLogic(a.words, b.words, c.words, 0x96) : a.words ^ b.words ^ c.words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideWords Fma(WideWords a, WideWords b, WideWords c) =>
        new(Vector512.FusedMultiplyAdd(a.words.AsSingle(), b.words.AsSingle(), c.words.AsSingle()).AsUInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideWords Sqrt(WideWords a) => new(Vector512.Sqrt(a.words.AsSingle()).AsUInt32());

    public static WideWords AddWhole(WideWords a, WideWords b) => new(a.words + b.words);

    public static WideWords ShiftLeft(WideWords a, int bits) => new(a.words << bits);

    public static WideWords ShiftRight(WideWords a, int bits) => new(a.words >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideWords ToFloat(WideWords a) => new(Vector512.ConvertToSingle(a.words.AsInt32()).AsUInt32());

    public static WideWords Pairs(ulong pair) => new(Vector512.Create(pair).AsUInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideWords AddPairs(WideWords a, WideWords b) =>
        new((a.words.AsUInt64() + b.words.AsUInt64()).AsUInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideWords Products(WideWords a, WideWords b) => Avx512F.IsSupported
        ? new(Avx512F.Multiply(a.words, b.words).AsUInt32())
        : new(((a.words.AsUInt64() << 32 >>> 32) * (b.words.AsUInt64() << 32 >>> 32)).AsUInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideWords HighHalves(WideWords a) => new((a.words.AsUInt64() >>> 32).AsUInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideWords LowHalves(WideWords a, WideWords b) => Avx512F.IsSupported
        ? new(Avx512F.PermuteVar16x32x2(
            a.words, Vector512.Create(0u, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30), b.words))
        : new(Vector512.Narrow(a.words.AsUInt64(), b.words.AsUInt64()));
}

/// <summary>The runtime's own vector: 256 bits with AVX2, and 128 on Arm.</summary>
internal readonly struct PortableWords(Vector<uint> words) : IWords<PortableWords>
{
    private readonly Vector<uint> words = words;

    public static int Count => Vector<uint>.Count;

    /// <summary>The first word, as a float.</summary>
    public float First => Floats.ToScalar();

    public float Third => Floats[2];

    private Vector<float> Floats => Vector.AsVectorSingle(words);

    private Vector<ulong> AsPairs => Vector.AsVectorUInt64(words);

    public static implicit operator PortableWords(uint word) => new(Vector.Create(word));

    public static implicit operator PortableWords(float value) => From(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords operator -(PortableWords a, PortableWords b) => From(a.Floats - b.Floats);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords operator *(PortableWords a, PortableWords b) => From(a.Floats * b.Floats);

    public static PortableWords operator &(PortableWords a, PortableWords b) => new(a.words & b.words);

    public static PortableWords operator |(PortableWords a, PortableWords b) => new(a.words | b.words);

    public static PortableWords operator ^(PortableWords a, PortableWords b) => new(a.words ^ b.words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords Xor(PortableWords a, PortableWords b, PortableWords c) =>
        new(a.words ^ (b.words ^ c.words));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords Fma(PortableWords a, PortableWords b, PortableWords c) =>
        From(Vector.FusedMultiplyAdd(a.Floats, b.Floats, c.Floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords Sqrt(PortableWords a) => From(Vector.SquareRoot(a.Floats));

    public static PortableWords AddWhole(PortableWords a, PortableWords b) => new(a.words + b.words);

    public static PortableWords ShiftLeft(PortableWords a, int bits) => new(a.words << bits);

    public static PortableWords ShiftRight(PortableWords a, int bits) => new(a.words >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords ToFloat(PortableWords a) => From(Vector.ConvertToSingle(Vector.AsVectorInt32(a.words)));

    public static PortableWords Pairs(ulong pair) => From(Vector.Create(pair));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords AddPairs(PortableWords a, PortableWords b) => From(a.AsPairs + b.AsPairs);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords Products(PortableWords a, PortableWords b) => Avx2.IsSupported && Count == 8
        ? From(Avx2.Multiply(a.words.AsVector256(), b.words.AsVector256()).AsVector())
        : From((a.AsPairs << 32 >>> 32) * (b.AsPairs << 32 >>> 32));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords HighHalves(PortableWords a) => From(a.AsPairs >>> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords LowHalves(PortableWords a, PortableWords b) => new(Vector.Narrow(a.AsPairs, b.AsPairs));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static PortableWords From<TOther>(Vector<TOther> value) => new(value.As<TOther, uint>());
}
