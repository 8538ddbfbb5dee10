using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Stability;
using EnsembleCluster.Ecology.Tests.Ecopath;
using MathNet.Numerics.Statistics;
using static EnsembleCluster.Ecology.Stability.Randomisation;

namespace EnsembleCluster.Ecology.Tests.Stability;

public class MatrixRandomiserTests
{
    private const int Size = 12;

    private static readonly CommunityMatrix Real = Community();

    [Theory]
    [InlineData(H1, true, true, true)]
    [InlineData(H2, false, true, true)]
    [InlineData(H3, true, false, true)]
    [InlineData(H4, true, true, false)]
    [InlineData(H5, false, false, true)]
    [InlineData(H6, false, true, false)]
    [InlineData(H7, true, false, false)]
    [InlineData(H8, false, false, false)]
    public void Each_test_keeps_what_the_papers_table_says(
        Randomisation test, bool topology, bool correlation, bool distribution)
    {
        var draws = Draws(test, RandomTopology.Moved, 400);
        Assert.All(draws, draw =>
        {
            Assert.Equal(Pairs(Real).Count, Pairs(draw).Count);
            Assert.Equal(topology, Links(Real).SequenceEqual(Links(draw)));
            Assert.Equal(distribution, Real.Entries.ToArray().Order().SequenceEqual(draw.Entries.ToArray().Order()));
        });

        // The real matrix has its lower entries above the diagonal, so they stay there whether moved or not.
        var (real, drawn) = (Pairs(Real), draws.SelectMany(Pairs).ToList());
        Assert.InRange(Rho(real), -1, -0.3);
        Assert.Equal(correlation ? Rho(real) : 0, Rho(drawn), 0.03);
        Func<(double Above, double Below), double>[] sides = [pair => pair.Above, pair => pair.Below];
        foreach (var side in sides)
        {
            var sd = real.Select(side).StandardDeviation();
            Assert.Equal(real.Average(side), drawn.Average(side), 0.03 * sd);
            Assert.Equal(sd, drawn.Select(side).StandardDeviation(), 0.03 * sd);
        }
    }

    [Fact]
    public void Moved_pairs_are_equally_likely_to_land_anywhere()
    {
        var draws = Draws(H2, RandomTopology.Moved, 3000);
        var share = Pairs(Real).Count / (Size * (Size - 1) / 2.0);
        Assert.All(Places(), place =>
            Assert.Equal(share, draws.Average(draw => draw[place.Row, place.Column] < 0 ? 1 : 0), 0.04));
    }

    [Fact]
    public void Transposed_pairs_keep_their_places_and_turn_half_the_time()
    {
        var draws = Draws(H2, RandomTopology.Transposed, 400);
        Assert.All(draws, draw => Assert.Equal(Links(Real), Links(draw)));
        Assert.Equal(0.5, draws.SelectMany(Pairs).Average(pair => pair.Above > 0 ? 1 : 0), 0.02);
    }

    [Fact]
    public void The_quick_eigenvalue_is_that_of_the_drawn_matrix_even_with_one_link()
    {
        foreach (var randomiser in new MatrixRandomiser[] { new(Real), new(new([0, -2, 1, 0], 2)) })
        {
            Assert.All(Enum.GetValues<Randomisation>(), test => Assert.Equal(
                randomiser.Draw(test, RandomTopology.Moved, RandomSource.For(3, "same")).Spectrum()[0].Real,
                randomiser.LeadingEigenvalue(test, RandomTopology.Moved, RandomSource.For(3, "same"))));
        }
    }

    // Each group eats only those before it, and all have one biomass, so a pair's two effects go together.
    private static CommunityMatrix Community()
    {
        var model = MadeUpModels.Balanced(Size, RandomSource.For(1, "community"));
        return EnergyWeb.Of(new(
            [.. model.Groups.Select(group => group with { Biomass = 1, ProductionRate = 5 })],
            [.. model.Diets.Select((diet, predator) =>
                diet.Select((share, prey) => prey < predator ? share : 0).ToArray())]))
            .Matrix();
    }

    private static List<CommunityMatrix> Draws(Randomisation test, RandomTopology topology, int count)
    {
        var (randomiser, random) = (new MatrixRandomiser(Real), RandomSource.For(2, "draws"));
        return [.. Enumerable.Range(0, count).Select(_ => randomiser.Draw(test, topology, random))];
    }

    private static IEnumerable<(int Row, int Column)> Places() =>
        Enumerable.Range(0, Size).SelectMany(column => Enumerable.Range(0, column), (column, row) => (row, column));

    private static IEnumerable<(int Row, int Column)> Links(CommunityMatrix matrix) =>
        Places().Where(place => matrix[place.Row, place.Column] != 0);

    private static List<(double Above, double Below)> Pairs(CommunityMatrix matrix) =>
        [.. Links(matrix).Select(place => (matrix[place.Row, place.Column], matrix[place.Column, place.Row]))];

    private static double Rho(List<(double Above, double Below)> pairs) =>
        Correlation.Pearson(pairs.Select(pair => pair.Above), pairs.Select(pair => pair.Below));
}
