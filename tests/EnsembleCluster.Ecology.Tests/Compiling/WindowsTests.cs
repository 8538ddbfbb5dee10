using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Ecology.Tests.Compiling;

public unsafe class WindowsTests
{
    private const int Size = 37, Margin = IWindows.MarginBytes / sizeof(float);

    [Theory]
    [InlineData("rows")]
    [InlineData("diagonals")]
    [InlineData("columns")]
    public void Windows_add_up_their_edges_and_nothing_beside_them(string runs)
    {
        var random = new Random(5);
        for (var trial = 0; trial < 50; trial++)
        {
            var edges = EdgesAlong(runs, random);

            // Whole numbers add up exactly in any order. What no edge reads would spoil a sum that took it in.
            var source = Enumerable.Repeat(float.NaN, Size + (2 * Margin)).ToArray();
            Array.ForEach(edges.Sources, place => source[Margin + place] = random.Next(-99, 99));
            var expected = new float[Size];
            for (var edge = 0; edge < edges.Count; edge++)
            {
                expected[edges.Targets[edge]] += (float)edges.Weights[edge] * source[Margin + edges.Sources[edge]];
            }

            using var arena = new Arena();
            var result = new float[Size + Margin];
            fixed (float* from = source, to = result)
            {
                Windows<float>.Cover(edges, arena)!.Run(from + Margin, to);
            }

            Assert.Equal(expected, result[..Size]);
        }
    }

    [Fact]
    public void Scattered_edges_get_no_windows()
    {
        int[] targets = [.. Enumerable.Range(0, Size)];
        using var arena = new Arena();

        Assert.Null(Windows<float>.Cover(new(Size, targets, [.. targets.Select(place => place * 9)], null), arena));
    }

    private static Edges EdgesAlong(string runs, Random random)
    {
        List<(int Target, int Source)> pairs = [];
        for (var run = 0; run < 3; run++)
        {
            var length = random.Next(20, 30);
            var (target, source) = (random.Next(Size - length + 1), random.Next(Size - length + 1));
            pairs.AddRange(Enumerable.Range(0, length).Select(step =>
                (target + (runs == "rows" ? 0 : step), source + (runs == "columns" ? 0 : step))));
        }

        return new(
            Size,
            [.. pairs.Select(pair => pair.Target)],
            [.. pairs.Select(pair => pair.Source)],
            [.. pairs.Select(_ => (double)random.Next(1, 9))]);
    }
}
