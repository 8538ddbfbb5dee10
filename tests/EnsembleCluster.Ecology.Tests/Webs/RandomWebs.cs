using CsCheck;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Tests.Webs;

internal static class RandomWebs
{
    /// <summary>Any directed graph, with loops and self-links, of a size on either side of one 64-bit word.</summary>
    public static Gen<FoodWeb> Any { get; } = Gen.Select(Gen.Int[1, 70], Gen.Double[0, 0.8], Gen.Int, Draw);

    private static FoodWeb Draw(int size, double root, int seed)
    {
        var random = RandomSource.For(seed, "test");
        return new FoodWeb(size, Enumerable.Range(0, size * size)
            .Where(_ => random.NextUniform() < root * root)
            .Select(pair => new Link(pair / size, pair % size)));
    }
}
