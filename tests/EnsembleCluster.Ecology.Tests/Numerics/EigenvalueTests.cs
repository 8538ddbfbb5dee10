using System.Numerics;
using CsCheck;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Numerics.Eigen;
using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace EnsembleCluster.Ecology.Tests.Numerics;

public class EigenvalueTests
{
    [Fact]
    public void Dense_matrices_agree_with_MathNet() => Check((size, random) =>
    {
        var matrix = Normal(size, random);
        AssertSame(matrix.Evd().EigenValues, Of(matrix), 1e-10);
    });

    [Fact]
    public void Badly_scaled_matrices_have_the_eigenvalues_of_their_well_scaled_originals() => Check((size, random) =>
    {
        var matrix = Normal(size, random);
        var scales = Enumerable.Range(0, size).Select(_ => Math.Pow(10, random.NextUniform(-30, 30))).ToArray();
        var scaled = matrix.MapIndexed((i, j, entry) => entry * scales[i] / scales[j]);
        AssertSame(matrix.Evd().EigenValues, Of(scaled), 1e-9);
    });

    [Theory]
    [InlineData(1e-300)]
    [InlineData(1e300)]
    public void Entries_near_the_ends_of_the_range_neither_overflow_nor_vanish(double scale)
    {
        var matrix = Normal(12, RandomSource.For(1, "range"));
        AssertSame(matrix.Evd().EigenValues, Of(matrix * scale).Select(value => value / scale), 1e-11);
    }

    [Fact]
    public void Purely_rotational_matrices_have_imaginary_eigenvalues() => Check((size, random) =>
    {
        var half = Normal(size, random).Map(entry => random.NextUniform() < 0.3 ? entry : 0);
        var skew = half - half.Transpose();
        Assert.All(Of(skew), value => Assert.Equal(0, value.Real, 1e-13));
        Assert.Equal(skew.Svd(false).S.Order(), Of(skew).Select(value => value.Magnitude).Order(), Within(1e-11));
    });

    [Fact]
    public void Orthogonal_matrices_agree_with_MathNet() => Check((size, random) =>
    {
        var rotation = Normal(size, random).QR().Q;
        AssertSame(rotation.Evd().EigenValues, Of(rotation), 1e-12);
    });

    [Fact]
    public void Cyclic_permutations_which_stall_the_usual_shifts_give_the_roots_of_unity()
    {
        for (var size = 1; size <= 40; size++)
        {
            AssertSame(
                Enumerable.Range(0, size).Select(k => Complex.FromPolarCoordinates(1, Math.Tau * k / size)),
                Of(Matrix.Build.Dense(size, size, (i, j) => i == (j + 1) % size ? 1 : 0)),
                1e-13);
        }
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    [InlineData(1e-10)]
    public void Weakly_coupled_swaps_which_are_known_to_stall_QR_converge(double coupling)
    {
        // Day's example: λ⁴ - (2 - h²) λ² + 1 = 0.
        var matrix = Matrix.Build.DenseOfArray(
            new[,] { { 0, 1, 0, 0 }, { 1, 0, coupling, 0 }, { 0, -coupling, 0, 1 }, { 0, 0, 1, 0 } });
        var root = new Complex(Math.Sqrt(1 - (coupling * coupling / 4)), coupling / 2);
        AssertSame([root, -root, Complex.Conjugate(root), -Complex.Conjugate(root)], Of(matrix), 1e-14);
    }

    [Fact]
    public void Defective_matrices_are_as_accurate_as_their_conditioning_allows() => Check((size, random) =>
    {
        // Jordan blocks of three, whose eigenvalues move by the cube root of a rounding error.
        var jordan = Matrix.Build.Dense(size, size, (i, j) => i == j ? i / 3 : j == i + 1 && j % 3 != 0 ? 1 : 0);
        var rotation = Normal(size, random).QR().Q;
        var matrix = rotation * jordan * rotation.Transpose();
        AssertSame(jordan.Diagonal().Select(value => (Complex)value), Of(matrix), 1e-4);
        Assert.Equal(jordan.Trace(), Of(matrix).Sum(value => value.Real), 1e-10);
    });

    [Fact]
    public void A_shuffled_triangular_matrix_gives_its_diagonal_exactly() => Check((size, random) =>
    {
        var triangular = Normal(size, random).MapIndexed((i, j, entry) => j > i ? entry : j == i ? i % 2 : 0);
        var order = Enumerable.Range(0, size).ToArray();
        random.Shuffle(order.AsSpan());
        var shuffled = Matrix.Build.Dense(size, size, (i, j) => triangular[order[i], order[j]]);
        AssertSame(triangular.Diagonal().Select(value => (Complex)value), Of(shuffled), 0);
    });

    [Fact]
    public void Sparse_matrices_of_small_integers_keep_the_traces_of_their_powers() => Check((size, random) =>
    {
        var matrix = Matrix.Build.Dense(size, size, (_, _) => random.NextIndex(size) < 2 ? random.NextIndex(3) - 1 : 0);
        var found = Of(matrix);
        foreach (var power in new[] { 1, 2, 3, 4 })
        {
            Assert.Equal(matrix.Power(power).Trace(), found.Sum(value => Complex.Pow(value, power).Real), 1e-10);
        }
    }, 1000);

    [Fact]
    public void A_result_does_not_depend_on_what_the_thread_solved_before()
    {
        var random = RandomSource.For(2, "scratch");
        var small = Normal(7, random);
        var first = Of(small);
        var large = Normal(300, random).ToRowMajorArray();
        Assert.InRange(Eigenvalues.LargestRealPart(large, 300) / Math.Sqrt(300), 0.9, 1.15);
        Assert.Equal(first, Of(small));
        Assert.Equal(first.Max(value => value.Real), Eigenvalues.LargestRealPart(small.ToRowMajorArray(), 7));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void An_entry_that_is_not_finite_is_a_numerical_failure(double entry) =>
        Assert.Throws<NumericalFailureException>(() => Eigenvalues.Of([1, entry, 2, 3], 2));

    private static void Check(Action<int, RandomSource> test, int cases = 60) => Gen.Select(Gen.Int[1, 45], Gen.Int)
        .ForAll((size, seed) => test(size, RandomSource.For(seed, "eigenvalues")), cases);

    private static Func<double, double, bool> Within(double tolerance) => (a, b) => Math.Abs(a - b) <= tolerance;

    private static Matrix Normal(int size, RandomSource random) =>
        Matrix.Build.Dense(size, size, (_, _) => random.NextNormal());

    private static Complex[] Of(Matrix matrix) => Eigenvalues.Of(matrix.ToRowMajorArray(), matrix.RowCount);

    private static void AssertSame(IEnumerable<Complex> expected, IEnumerable<Complex> actual, double tolerance)
    {
        var unmatched = actual.ToList();
        foreach (var value in expected)
        {
            var nearest = unmatched.MinBy(other => (other - value).Magnitude);
            Assert.True((nearest - value).Magnitude <= tolerance, $"Expected {value}, and the nearest is {nearest}.");
            unmatched.Remove(nearest);
        }

        Assert.Empty(unmatched);
    }
}
