using CsCheck;
using EnsembleCluster.Engine.Kinds;

namespace EnsembleCluster.Studies.Tests.Spine;

public class NumberingTests
{
    [Fact]
    public void Numbers_follow_three_nested_loops_over_rounds_points_and_indices() =>
        Gen.Select(Gen.Int[1, 5], Gen.Long[1, 4]).Array[1, 6].ForAll(
            points =>
            {
                var expected =
                    from round in Enumerable.Range(0, 5)
                    from point in points.Index()
                    where round < point.Item.Item1
                    from index in Enumerable.Range(0, (int)point.Item.Item2)
                    select (point.Index, new Position(round, index));
                var numbering = new Numbering(points, problem => new(problem));

                Assert.Equal(expected, Enumerable.Sequence(0, numbering.Count - 1, 1).Select(numbering.Find));
            });

    [Fact]
    public void A_round_that_is_cut_follows_three_nested_loops_over_looks_points_and_indices() =>
        Gen.Select(Gen.Select(Gen.Int[1, 12], Gen.Long[1, 3]).Array[1, 5], Gen.Int[1, 11].HashSet[0, 4]).ForAll(
            (points, looks) =>
            {
                int[] cuts = [.. looks.Union(points.Select(point => point.Item1)).Order()];
                var expected = (
                    from look in cuts.Prepend(0).Zip(cuts)
                    from point in points.Index()
                    from index in Enumerable.Range(0, point.Item.Item1 * (int)point.Item.Item2)
                    where index / point.Item.Item2 >= look.First && index / point.Item.Item2 < look.Second
                    select (point.Index, Position: new Position(0, index))).ToList();
                var numbering = new Numbering(points, problem => new(problem), [.. looks.Order()]);

                var numbers = Enumerable.Sequence(0, numbering.Count - 1, 1).ToList();
                Assert.Equal(expected, numbers.Select(numbering.Find));
                Assert.Equal(numbers, expected.Select(one => numbering.NumberOf(one.Index, one.Position)));
            });
}
