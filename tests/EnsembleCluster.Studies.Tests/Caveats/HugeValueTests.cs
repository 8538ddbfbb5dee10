using CsCheck;

namespace EnsembleCluster.Studies.Tests.Caveats;

public class HugeValueTests
{
    [Fact]
    public void A_few_huge_values_are_found_in_any_order_and_the_mean_without_them_is_exact() =>
        Gen.Select(Gen.Double[1, 3].Array[30, 100], Gen.Int[4, 300].Array[1, 10], Gen.Int).ForAll(
            (usual, powers, seed) =>
            {
                double[] huge = [.. powers.Select((power, place) => Math.Pow(10, power) * (place % 2 == 0 ? 1 : -1))];
                double[] all = [.. usual, .. huge, double.NaN, double.PositiveInfinity];
                new Random(seed).Shuffle(all);

                var found = Watch(all).Huge()!;

                Assert.Equal((huge.Length, huge.Max(Math.Abs)), (found.Count, Math.Abs(found.Farthest)));
                Assert.Equal(usual.Average(), found.MeanOfRest, 1e-12);
            },
            cases: 300);

    [Fact]
    public void Ordinary_samples_raise_no_alarm()
    {
        var random = new Random(1);
        Func<double>[] draws =
        [
            () => random.NextDouble() - 0.5,
            () => -Math.Log(random.NextDouble()),
            () => random.Next(20) == 0 ? random.Next(1, 5) : 0,
            () => random.Next(20) == 0 ? 1e-9 : 1e-30,
        ];

        Assert.All(draws, draw => Assert.All(
            Enumerable.Range(20, 200),
            count => Assert.Null(Watch(Enumerable.Range(0, count).Select(_ => draw())).Huge())));
    }

    private static ResponseWatch Watch(IEnumerable<double> values)
    {
        var watch = new ResponseWatch();
        values.ToList().ForEach(watch.Add);
        return watch;
    }
}
