using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace EnsembleCluster.Engine.Output;

/// <summary>
/// Writes the shortest decimal that reads back as a number, in the bytes that .NET gives and several times as fast.
/// </summary>
/// <remarks>
/// A number is scaled by a power of ten at which its neighbours are from 1 to 10 away. If a multiple of ten is nearer
/// to it than to them, that is the shortest decimal, and else the nearest whole number is (Giulietti 2020, "The
/// Schubfach way to render doubles"). Whatever is too close to call is left to .NET.
/// </remarks>
internal static class NumberText
{
    /// <summary>The room that a number needs, which is more than its text takes.</summary>
    public const int Room = 48;

    private const int FractionBits = 52;
    private const int ExponentBias = 1_075;
    private const double LeastWithExponent = 1e15;
    private const int MostLeadingZeros = 3;
    private const uint EightDigits = 100_000_000;
    private const ulong Zeros = 0x3030_3030_3030_3030;

    // Distances are in fixed point. Each is cut off by under two units in its last place.
    private const int PointAt = 60;
    private const ulong One = 1UL << PointAt;
    private const ulong TooClose = 16;

    // By biased exponent. A table meets only a few of them, so each is worked out when it is first needed.
    private static readonly Scale?[] Scales = new Scale[ExponentBias];

    /// <returns>The length of the text. NaN has none.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double number, Span<byte> text)
    {
        var size = Math.Abs(number);
        if (size < LeastWithExponent)
        {
            var sign = number < 0 ? 1 : 0;
            text[0] = (byte)'-';
            var whole = double.ConvertToIntegerNative<long>(size);
            if (whole == size)
            {
                return sign + WriteWhole((ulong)whole, text[sign..]);
            }

            if (Shortest(size, out var exponent) is > 0 and var digits)
            {
                return sign + WriteDecimal(digits, exponent, text[sign..]);
            }
        }

        return double.IsNaN(number) ? 0 : WriteSlowly(number, text);
    }

    private static int WriteSlowly(double number, Span<byte> text)
    {
        number.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        return length;
    }

    /// <summary>The 16 or 17 digits, with any zeros at their end, that count 10^exponent. 0 if in doubt.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Shortest(double size, out int exponent)
    {
        var bits = BitConverter.DoubleToUInt64Bits(size);
        var biased = (int)(bits >> FractionBits);
        var fraction = bits & ((1UL << FractionBits) - 1);

        // A power of two is nearer to one neighbour than to the other, and a subnormal number has fewer digits.
        if (fraction == 0 || biased == 0)
        {
            exponent = 0;
            return 0;
        }

        var scale = Scales[biased] ??= new(biased - ExponentBias);
        exponent = scale.Exponent;
        var significand = (fraction | (1UL << FractionBits)) << (64 - PointAt);
        var scaled = Math.BigMul(significand, scale.High) + (ulong)(Math.BigMul(significand, scale.Low) >> 64);
        var whole = (ulong)(scaled >> 64);
        var part = (ulong)scaled >> (64 - PointAt);
        var tenBelow = whole / 10 * 10;
        var down = ((whole - tenBelow) << PointAt) | part;
        var up = (10 * One) - down;
        var reach = scale.High / 2;
        if (AreClose(down, reach) || AreClose(up, reach) || AreClose(part, One / 2))
        {
            return 0;
        }

        // Which of the three holds is a matter of chance, so a branch would often be mispredicted.
        var isDown = down < reach ? 1UL : 0;
        var isUp = up < reach ? 1UL : 0;
        var toNearest = whole - tenBelow + (part >> (PointAt - 1));
        return tenBelow + (10 * isUp) + ((1 - isDown - isUp) * toNearest);
    }

    private static bool AreClose(ulong one, ulong other) => one - other + TooClose <= 2 * TooClose;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteDecimal(ulong digits, int exponent, Span<byte> text)
    {
        var isShort = digits < 10_000_000_000_000_000 ? 1 : 0;
        digits *= (ulong)(1 + (9 * isShort));
        var beforePoint = exponent + 17 - isShort;
        var leading = (uint)(digits / EightDigits);
        var first = (byte)('0' + (leading / EightDigits));
        var middle = DigitsOf(leading % EightDigits);
        var last = DigitsOf((uint)(digits - ((ulong)leading * EightDigits)));
        var count = last != 0
            ? 17 - (BitOperations.LeadingZeroCount(last) / 8)
            : 9 - (BitOperations.LeadingZeroCount(middle) / 8);

        var start = beforePoint is <= 0 and >= -MostLeadingZeros ? 2 - beforePoint : 1;
        "0.000000"u8.CopyTo(text);
        text[start] = first;
        BinaryPrimitives.WriteUInt64LittleEndian(text[(start + 1)..], middle | Zeros);
        BinaryPrimitives.WriteUInt64LittleEndian(text[(start + 9)..], last | Zeros);
        if (start > 1)
        {
            return start + count;
        }

        text[0] = first;
        for (var place = 1; place < beforePoint; place++)
        {
            text[place] = text[place + 1];
        }

        text[Math.Max(1, beforePoint)] = (byte)'.';
        return beforePoint > 0 ? count + 1 : WriteExponent(1 - beforePoint, text, count > 1 ? count + 1 : 1);
    }

    private static int WriteExponent(int negated, Span<byte> text, int length)
    {
        "E-0"u8.CopyTo(text[length..]);
        length += negated < 10 ? 3 : 2;
        return length + WriteWhole((ulong)negated, text[length..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteWhole(ulong whole, Span<byte> text)
    {
        if (whole >= EightDigits)
        {
            whole.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
            return length;
        }

        var digits = DigitsOf((uint)whole);
        var unused = Math.Min(7, BitOperations.TrailingZeroCount(digits) / 8);
        BinaryPrimitives.WriteUInt64LittleEndian(text, (digits | Zeros) >> (8 * unused));
        return 8 - unused;
    }

    /// <summary>Eight digits, one to a byte, with the first in the lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong DigitsOf(uint number)
    {
        // Each step halves all the pieces at once, and divides by multiplying.
        var fours = (number / 10_000) | ((ulong)(number % 10_000) << 32);
        var hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
        var twos = hundreds | ((fours - (100 * hundreds)) << 16);
        var tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
        return tens | ((twos - (10 * tens)) << 8);
    }

    /// <summary>The step between the numbers of one binary exponent, as 1 to 10 times a power of ten.</summary>
    private sealed class Scale
    {
        /// <param name="twos">The step is two to this power, which is negative.</param>
        public Scale(int twos)
        {
            // The fraction is log10(2).
            Exponent = (twos * 315_653) >> 20;
            var tens = Enumerable.Repeat(new BigInteger(10), -Exponent).Aggregate(BigInteger.One, BigInteger.Multiply);
            var step = (UInt128)(tens << (twos + PointAt + 64));
            (High, Low) = ((ulong)(step >> 64), (ulong)step);
        }

        public int Exponent { get; }

        /// <summary>The factor, in fixed point.</summary>
        public ulong High { get; }

        /// <summary>Its next 64 bits.</summary>
        public ulong Low { get; }
    }
}
