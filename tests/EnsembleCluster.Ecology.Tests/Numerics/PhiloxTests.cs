using System.Runtime.Intrinsics;
using EnsembleCluster.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace EnsembleCluster.Ecology.Tests.Numerics;

public sealed unsafe class PhiloxTests
{
    private const int Count = 3 * Philox.Group;

    // The known answers that the authors publish with Random123, in tests/kat_vectors.
    [Theory]
    [InlineData(0UL, 0UL, 0U, 0U, "6627e8d5 e169c58d bc57ac4c 9b00dbd8")]
    [InlineData(ulong.MaxValue, ulong.MaxValue, uint.MaxValue, uint.MaxValue, "408f276d 41c83b0e a20bc7c6 6d5451fd")]
    [InlineData(
        0x85a308d3_243f6a88, 0x03707344_13198a2eUL, 0xa4093822, 0x299f31d0U, "d16cfe09 94fdcceb 5001e420 24126ea1")]
    public void GivesThePublishedWords(ulong stream, ulong counter, uint firstKey, uint secondKey, string expected)
    {
        var words = Philox.Words(stream, counter, firstKey, secondKey);

        Assert.Equal(expected, $"{words[0]:x8} {words[1]:x8} {words[2]:x8} {words[3]:x8}");
    }

    [Fact]
    public void EveryWidthGivesTheBitsOfOneStreamAlone()
    {
        MatchesOneStream<WideWords>();
        MatchesOneStream<PortableWords>();
    }

    [Fact]
    public void TheLawsAreTheirFormulasToSixDigits()
    {
        var random = Xoshiro.For(1, "words");
        for (var trial = 0; trial < 20_000; trial++)
        {
            var size = trial == 0 ? uint.MaxValue : (uint)(random.NextBits() >> (32 + (trial % 32)));
            var turn = (uint)random.NextBits();
            var exponential = -Math.Log((float)((size >> 1) | 1) / Math.Pow(2, 31));
            var radius = Math.Sqrt(2 * exponential) * (size % 2 == 0 ? 1 : -1);
            var angle = Math.PI * (int)turn / Math.Pow(2, 32);

            Philox<PortableWords>.NormalPair(size, turn, out var even, out var odd);

            Assert.InRange(Philox.Uniform(size), float.Epsilon, float.BitDecrement(1));
            Assert.Equal(size / Math.Pow(2, 32), Philox.Uniform(size), 1e-7);
            Assert.Equal(exponential, Philox.Exponential(size), 5e-7 * exponential);
            Assert.Equal(radius * Math.Sin(angle), even.First, 1e-6 * Math.Abs(radius));
            Assert.Equal(radius * Math.Cos(angle), odd.First, 1e-6 * Math.Abs(radius));
        }
    }

    [Fact]
    public void NeighbouringDrawsAreIndependentAndNormal()
    {
        const int Draws = 20_000;
        double[][] rows =
        [
            .. Enumerable.Range(0, 8).Select(row => Enumerable.Range(0, Draws)
                .Select(draw => (double)Philox.Normal((ulong)row / 4, (ulong)draw, row % 4))
                .ToArray()),
        ];

        var gap = rows.SelectMany(row => row).Order()
            .Select((value, rank) => Math.Abs(Normal.CDF(0, 1, value) - ((rank + 0.5) / (8 * Draws))))
            .Max();

        Assert.InRange(gap * Math.Sqrt(8 * Draws), 0, 1.95);
        Assert.All(rows, (row, place) => Assert.All([.. rows[..place], [.. row[1..], 0]], (double[] other) =>
        {
            Assert.InRange(Correlation.Pearson(row, other) * Math.Sqrt(Draws), -4, 4);
            Assert.InRange(Correlation.Pearson(row.Select(Math.Abs), other.Select(Math.Abs)) * Math.Sqrt(Draws), -4, 4);
        }));
    }

    private static void MatchesOneStream<T>()
        where T : unmanaged, IWords<T>
    {
        var random = Xoshiro.For(1, "streams");
        ulong* streams = stackalloc ulong[Count], counters = stackalloc ulong[Count];
        uint* words = stackalloc uint[4 * Count], uniforms = stackalloc uint[4 * Count];
        uint* exponentials = stackalloc uint[4 * Count];
        var normals = stackalloc float[4 * Count];
        var offset = random.NextBits();
        for (var one = 0; one < Count; one++)
        {
            (streams[one], counters[one]) = (random.NextBits(), random.NextBits());
        }

        Philox<T>.Words(streams, counters, offset, Count, words);
        Philox<T>.Words(streams, counters, offset, Count, uniforms);
        Philox<T>.Words(streams, counters, offset, Count, exponentials);
        Philox<T>.ToUniforms(uniforms, 4 * Count);
        Philox<T>.ToExponentials(exponentials, 4 * Count);
        Philox<T>.Normals(streams, counters, offset, Count, normals);

        for (var place = 0; place < 4 * Count; place++)
        {
            var (row, one) = Math.DivRem(place, Count);
            var word = Philox.Words(streams[one], counters[one] + offset).GetElement(row);
            Assert.Equal(word, words[place]);
            Assert.Equal(Philox.Uniform(word), ((float*)uniforms)[place]);
            Assert.Equal(Philox.Exponential(word), ((float*)exponentials)[place]);
            Assert.Equal(Philox.Normal(streams[one], counters[one] + offset, row), normals[place]);
        }
    }
}
