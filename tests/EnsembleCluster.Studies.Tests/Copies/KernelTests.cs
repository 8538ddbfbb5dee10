using CsCheck;
using EnsembleCluster.Equations.Copies;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Studies.Tests.Copies;

public class KernelTests
{
    private static readonly Row X = new(0), Y = new(1), Result = new(2);

    private static readonly Dictionary<string, (Formula Formula, Func<double, double> Exact, Func<double, double> At)>
        Functions = new()
        {
            ["exp"] = (Formula.Of(FormulaKind.Exp, X), Math.Exp, share => (160 * share) - 80),
            ["small exp - 1"] = (
                Formula.Of(FormulaKind.ExpLess1, X), x => 2 * Math.Exp(x / 2) * Math.Sinh(x / 2), Tiny),
            ["log"] = (Formula.Of(FormulaKind.Log, X), Math.Log, share => Math.Exp((160 * share) - 80)),
            ["log near 1"] = (Formula.Of(FormulaKind.Log, X), Math.Log, share => 0.5 + share),
            ["power"] = (Formula.Of(FormulaKind.Power, X, 1.25), x => Math.Pow(x, 1.25), share => 0.2 + (4 * share)),
            ["sin"] = (Formula.Of(FormulaKind.Sin, X), Math.Sin, share => (2_000 * share) - 1_000),
            ["small sin"] = (Formula.Of(FormulaKind.Sin, X), Math.Sin, Tiny),
            ["cos"] = (Formula.Of(FormulaKind.Cos, X), Math.Cos, share => (2_000 * share) - 1_000),
        };

    public static TheoryData<string, bool> EachFunction =>
        [.. Functions.Keys.SelectMany(name => new[] { (name, false), (name, true) })];

    [Theory, MemberData(nameof(EachFunction))]
    public void A_function_is_good_to_its_last_few_bits_and_the_same_at_any_width(string name, bool isSingle)
    {
        var (formula, exact, at) = Functions[name];
        var random = new Random(1);
        double[] arguments = [.. Enumerable.Range(0, 2_048).Select(_ => (double)(float)at(random.NextDouble()))];

        var found = Apply(formula, arguments, isSingle, 16);

        Assert.Equal(found, Apply(formula, arguments, isSingle, 32));
        Assert.Equal(found, Apply(formula, arguments, isSingle, 64));
        Assert.All(arguments.Zip(found), one =>
            Assert.Equal(exact(one.First), one.Second, (isSingle ? 5e-7 : 1e-15) * Math.Abs(exact(one.First))));
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Functions_have_their_limits_and_keep_NaN(bool isSingle)
    {
        var (infinity, nan) = (double.PositiveInfinity, double.NaN);
        double[] Of(FormulaKind kind, double[] at, params Formula[] more) =>
            Apply(Formula.Of(kind, [X, .. more]), at, isSingle);

        Assert.Equal([0, 0, 1, infinity, infinity, nan], Of(FormulaKind.Exp, [-infinity, -800, 0, 800, infinity, nan]));
        Assert.Equal([-1, 0, infinity, nan], Of(FormulaKind.ExpLess1, [-800, 0, 800, nan]));
        Assert.Equal([nan, -infinity, 0, infinity, nan], Of(FormulaKind.Log, [-1, 0, 1, infinity, nan]));
        Assert.Equal([nan, 0, 1], Of(FormulaKind.Power, [-1, 0, 1], 2.5));
        Assert.Equal([1, 1], Of(FormulaKind.Power, [0, 3], 0.0));
        Assert.Equal([nan, 0, nan], Of(FormulaKind.Sin, [infinity, 0, nan]));
        Assert.Equal([1, 2, nan], Of(FormulaKind.Min, [1, 3, nan], 2.0));
        Assert.Equal([-2, 0, 2], Of(FormulaKind.Round, [-1.5, 0.5, 2.5]));
    }

    [Fact]
    public void A_pass_reads_rows_as_they_were_and_the_next_pass_sees_its_work()
    {
        using var arena = new Arena();
        var block = new Block(3, isSingle: false, arena);
        for (var lane = 0; lane < block.Lanes; lane++)
        {
            (block[X, lane], block[Y, lane]) = (lane, 100);
        }

        RowUpdate[][] passes = [[new(X, Y), new(Y, X)], [new(Result, X - Y)]];
        var signals = new Kernel(passes, isSingle: false, (Y > 2) & (Y < 20)).Run(block, 11);

        Assert.Equal(0b111_1111_1000UL, signals);
        Assert.Equal([100, 7, 93], block.Read([X, Y, Result], 7));
    }

    [Fact]
    public void A_kernel_of_thousands_of_operations_does_them_all()
    {
        // Each turn is read twice, so it needs a variable of its own.
        var (turned, expected) = ((Formula)X, 0.25);
        for (var turn = 0; turn < 400; turn++)
        {
            turned = (turned > 1).Choose(turned - 0.75, turned + 0.5);
        }

        for (var turn = 0; turn < 3 * 400; turn++)
        {
            expected = expected > 1 ? expected - 0.75 : expected + 0.5;
        }

        using var arena = new Arena();
        var block = new Block(1, isSingle: false, arena) { [X, 0] = 0.25 };
        RowUpdate[][] passes = [[new(X, turned)], [new(X, turned)], [new(X, turned)]];

        Assert.Equal(1UL, new Kernel(passes, isSingle: false, X > 0).Run(block, 1));
        Assert.Equal(expected, block[X, 0]);
    }

    [Fact]
    public void A_slope_matches_a_difference()
    {
        Formula Of(FormulaKind kind, params Formula[] inputs) => Formula.Of(kind, inputs);
        var formula = (Of(FormulaKind.Power, X + 1, X) / Of(FormulaKind.Sqrt, X))
            + (Of(FormulaKind.Sin, X * X) * Of(FormulaKind.ExpLess1, -X))
            - (Of(FormulaKind.Log, X).Magnitude() * Of(FormulaKind.Cos, X))
            + Of(FormulaKind.Min, X, Of(FormulaKind.Exp, 1 - X))
            + (X > 2).Choose(Of(FormulaKind.Max, X, 2.5), X * X & X > 0.5);
        double[] points = [0.3, 0.8, 1.4, 2.2, 3];

        var above = Apply(formula, [.. points.Select(point => point + 1e-6)], isSingle: false);
        var below = Apply(formula, [.. points.Select(point => point - 1e-6)], isSingle: false);

        Assert.All(Apply(Slopes.By(X).Of(formula), points, isSingle: false).Index(), one =>
            Assert.Equal((above[one.Index] - below[one.Index]) / 2e-6, one.Item, 1e-6));
    }

    [Fact]
    public void Cutting_a_long_pass_changes_no_value() => Gen.Int.ForAll(
        seed =>
        {
            var (random, layout) = (new Random(seed), new RowLayout());
            var rows = layout.Take(40);
            var values = Array.ConvertAll(rows, _ => (double)random.Next(1, 100));
            var expected = new double[rows.Length];

            // Each update reads its own row, later ones, and terms of earlier updates. All stay whole and small.
            List<(Formula Formula, double Value)> terms = [];
            List<RowUpdate> updates = [];
            foreach (var (place, row) in rows.Index())
            {
                var read = random.Next(place, rows.Length);
                (Formula Formula, double Value) term = (rows[read], values[read]);
                for (var depth = random.Next(30); depth > 0; depth--)
                {
                    var other = terms.Count > 0 ? terms[random.Next(terms.Count)] : term;
                    var gap = (term.Formula - other.Formula).Magnitude();
                    terms.Add(term = (gap + depth, Math.Abs(term.Value - other.Value) + depth));
                }

                updates.Add(new(row, term.Formula));
                expected[place] = term.Value;
            }

            var passes = new PassCutter(layout).Cut(updates);
            using var arena = new Arena();
            var block = new Block(layout.Count, isSingle: false, arena);
            block.Write(rows, 0, values);
            new Kernel(passes, isSingle: false).Run(block, 1);

            Assert.True(passes.Length > 2);
            Assert.Equal(expected, block.Read(rows, 0));
        },
        cases: 10);

    [Fact]
    public void A_sum_is_the_same_once_its_common_factors_are_out()
    {
        Formula[] terms = [X * X * 3 / (X + 1), -(X / (X + 1) * X), 0, X * (2 / (X + 1)) / (X + 2)];

        var factored = new Factoring(factor => factor.Value is not null).Sum(terms);

        Assert.Equal(FormulaKind.Multiply, factored.Kind);
        Assert.Equal((3 * 9 / 4.0) - (9 / 4.0) + (6 / 20.0), Apply(factored, [3], isSingle: false)[0], 1e-14);
    }

    private static double Tiny(double share) => Math.Pow(10, -30 * share);

    private static double[] Apply(Formula formula, double[] arguments, bool isSingle, int? vectorBytes = null)
    {
        using var arena = new Arena();
        var block = new Block(3, isSingle, arena);
        var kernel = new Kernel([new RowUpdate(Result, formula)], isSingle, vectorBytes: vectorBytes);
        List<double> results = [];
        foreach (var chunk in arguments.Chunk(block.Lanes))
        {
            foreach (var (lane, argument) in chunk.Index())
            {
                block[X, lane] = argument;
            }

            kernel.Run(block, chunk.Length);
            results.AddRange(chunk.Select((_, lane) => block[Result, lane]));
        }

        return [.. results];
    }
}
