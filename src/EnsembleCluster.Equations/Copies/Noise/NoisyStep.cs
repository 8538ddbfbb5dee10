using EnsembleCluster.Numerics.Solving.Noise;
using static EnsembleCluster.Equations.Copies.FormulaKind;

namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// The step of <see cref="NoiseScheme"/> and the error of <see cref="NoisePace"/>, as kernels of floats. It is cut into
/// short passes, so that the waits of one vector are filled by the next.
/// </summary>
internal sealed class NoisyStep
{
    // A wave or a pulse gets this many steps where the smooth solver would take one, and one at the very least.
    private const double StepsInPace = NoisePace.FarOut;
    private const double Tiny = 1e-36;

    private readonly NoisyEquations equations;
    private readonly NoisyRows rows;
    private readonly List<RowUpdate> updates = [];
    private readonly List<RowUpdate[]> passes = [];
    private readonly PassCutter cutter;
    private readonly Rewriting sharing = Rewriting.Sharing();

    // The row in which this pass stores each formula. A later pass can't reuse it: two stages have formulas that are
    // alike, but the rows that those read change in between.
    private readonly Dictionary<Formula, Row> kept = [];

    public NoisyStep(NoisyEquations equations, NoisyRows rows, int? vectorBytes)
    {
        this.equations = equations;
        this.rows = rows;
        cutter = new(equations.Model.Layout);
        var time = equations.Model.Time;
        Formula start = rows.Index.AtLeast(rows.From), end = (rows.Index + 1).AtMost(rows.To);
        var length = (end - start).AtLeast(0) * rows.Step;
        updates.Add(new(rows.Length, length));
        var now = Evaluate(new Rewriting((formula, _) => formula), steady: null);
        var first = now with
        {
            Drifts = Keep(now.Drifts),
            Kicks = Keep(now.Kicks),
            Drains = Keep(now.Drains),
            Variances = Keep(now.Variances),
            Corrections = Keep(now.Corrections),
        };
        EndPass();
        updates.AddRange(RowUpdate.Each(rows.Trials, ValuesAt(one => Change(first, one, rows.Length))));
        EndPass();

        var steady = equations.HasSteadyLoads ? first : null;
        var ahead = Evaluate(AtTrials(time + rows.Length, rows.LastReds), steady);
        var last = ahead with { Drifts = Keep(ahead.Drifts), Kicks = Keep(ahead.Kicks) };
        EndPass();
        Formula Quarter(int one) => steady is null
            ? (Change(first, one, rows.Length) + Change(last, one, rows.Length)) * 0.25
            : Fma(first.Drifts[one] + last.Drifts[one], rows.Length * 0.25, first.Kicks[one] * 0.5);
        updates.AddRange(RowUpdate.Each(rows.Trials, ValuesAt(Quarter)));
        EndPass();

        var middle = Evaluate(AtTrials(time + (rows.Length * 0.5), rows.MiddleReds), steady);
        middle = middle with { Drifts = Keep(middle.Drifts), Kicks = Keep(middle.Kicks) };
        EndPass();
        var goesOn = Judge(first, last, middle, start, end);
        Advance = new([.. passes], isSingle: true, goesOn, vectorBytes);

        updates.AddRange(RowUpdate.Each(equations.Variables, ValuesAt(_ => 0)));
        if (equations.ReadsTime)
        {
            updates.Add(new(time, rows.Origin + (start.AtMost(rows.To) * rows.Step)));
        }

        Settle = new(updates, isSingle: true, signal: null, vectorBytes);
    }

    /// <summary>Moves the lanes that keep the step, and signals those that have more steps to take.</summary>
    public Kernel Advance { get; }

    /// <summary>Gives the model the state that the lanes have reached.</summary>
    public Kernel Settle { get; }

    private static Formula Fma(Formula left, Formula right, Formula addend) =>
        Formula.Of(MultiplyAdd, left, right, addend);

    private static Formula Square(Formula value) => value * value;

    // A copy leaves before a logarithm nears the end of a float's range, and a stage that leaps there is thrown away.
    private static Formula QuickExp(Formula x)
    {
        const double Rounder = 1.5 * (1 << 23);
        var power = Fma(x, 1.4426950408889634, Rounder);
        var rest = Fma(power - Rounder, -0.6931471805599453, x);
        var square = rest * rest;
        var bend = Fma(Fma(rest, 0.008312527, 0.04189012), square, Fma(rest, 0.16667114, 0.49999232));
        return Formula.Of(AddBits, Fma(bend, square, rest + 1), power << 23);
    }

    private Formula IfThere(int one, Formula value) => one < equations.Logarithms ? value & rows.IsThere[one] : value;

    // What is worked out for a lost population has no meaning, and is masked only where it would be felt.
    private static Formula Change(Stage stage, int one, Formula length) =>
        Fma(length, stage.Drifts[one], stage.Kicks[one]);

    private Formula[] ValuesAt(Func<int, Formula> change) => equations.ForEach(one =>
    {
        var value = rows.Bases[one] + rows.Moves[one] + change(one);
        return one < equations.Logarithms ? IfThere(one, QuickExp(value)) : value;
    });

    private Rewriting AtTrials(Formula time, Row[] reds) => Rewriting.Replacing(
        [equations.Model.Time, .. equations.Variables, .. equations.Reds], [time, .. rows.Trials, .. reds]);

    private void EndPass()
    {
        passes.AddRange(cutter.Cut(updates));
        updates.Clear();
        kept.Clear();
    }

    /// <summary>Stores formulas for the passes that follow.</summary>
    private Formula[] Keep(Formula[] formulas) => Array.ConvertAll(sharing.Of(formulas), formula =>
    {
        if (formula.Inputs.Length > 0 && !kept.ContainsKey(formula))
        {
            updates.Add(new(kept[formula] = equations.Model.Layout.Take(), formula));
        }

        return kept.GetValueOrDefault(formula) ?? formula;
    });

    /// <param name="steady">A stage that has the same noise.</param>
    private Stage Evaluate(Rewriting at, Stage? steady)
    {
        Formula[] variances = at.Of(equations.Variances), corrections = at.Of(equations.Corrections);
        var drains = steady?.Drains
            ?? equations.ForEach(one => corrections[one] + (one < equations.Logarithms ? variances[one] * 0.5 : 0));
        var kicks = steady?.Kicks ?? equations.ForEach(one =>
            Formula.Sum(equations.Loads.Zip(rows.Increments, (loads, increment) => at.Of(loads[one]) * increment)));
        var drifts = equations.ForEach(one => at.Of(equations.Drifts[one]) - drains[one]);
        return new(drifts, kicks, drains, variances, corrections);
    }

    // Adds the updates that keep the step or throw it away. Gives the mask of the lanes that go on.
    private Formula Judge(Stage first, Stage last, Stage middle, Formula start, Formula end)
    {
        Formula Blend(Func<Stage, Formula[]> part, int one) => part(first) == part(middle)
            ? part(first)[one]
            : (part(first)[one] + part(last)[one] + (part(middle)[one] * 4)) * (1.0 / 6);
        Formula[] Kicks(Stage stage) => equations.HasSteadyLoads ? first.Kicks : stage.Kicks;
        var changes = equations.ForEach(one =>
            IfThere(one, Fma(rows.Length, Blend(stage => stage.Drifts, one), Blend(Kicks, one))));

        // A pace that is no number sets no limit.
        var error = equations.ForEach(one => IfThere(one, SquareErrorOf(one, first, last, middle, changes[one])))
            .Concat(equations.Paces.Select(pace => Square(pace * rows.Length * StepsInPace) & (pace > 0)))
            .Aggregate((worst, one) => worst.AtLeast(one));
        error = (Formula.Sum(changes).Magnitude() < 1 / Tiny).Choose(error, double.PositiveInfinity);

        var isNear = Formula.Any(rows.IsThere.Select((isThere, one) =>
        {
            var height = rows.Scales[one] + rows.Moves[one];
            return isThere & (height * (height + changes[one]) <= rows.Wariness * rows.Length * first.Variances[one]);
        }));
        (error, isNear, changes) = (Keep([error])[0], Keep([isNear])[0], Keep(changes));
        EndPass();

        var isTried = rows.Length > 0;
        var isKept = (isTried & (error <= NoisePace.FarOut * NoisePace.FarOut)).Unless(isNear & (rows.Wariness > 0));
        var meanSquare = rows.MeanSquare + (((error - rows.MeanSquare) * (1 / NoisePace.Memory)) & isKept);
        var to = isKept.Choose((isNear | (meanSquare > 1)).Choose(end, rows.To), isTried.Choose(start, rows.To));
        updates.AddRange(
        [
            .. rows.Moves.Select((move, one) => new RowUpdate(move, move + (changes[one] & isKept))),
            .. equations.Reds.Zip(rows.LastReds, (red, next) => new RowUpdate(red, isKept.Choose(next, red))),
            new(rows.Kept, rows.Length & isKept),
            new(rows.IsNear, isTried.Choose(isNear, rows.IsNear)),
            new(rows.SquareError, isTried.Choose(error, rows.SquareError)),
            new(rows.MeanSquare, meanSquare),
            new(rows.Roughest, rows.Roughest.AtLeast(meanSquare)),
            new(rows.To, to),
            new(rows.Index, rows.Index + 1),
        ]);

        // This pass can't be cut, since its formulas read rows that its earlier updates set.
        passes.Add([.. updates]);
        updates.Clear();
        return to > rows.Index + 1;
    }

    private Formula SquareErrorOf(int one, Stage first, Stage last, Stage middle, Formula change)
    {
        Formula early = first.Drifts[one], late = last.Drifts[one];
        var sharpest = (late - early).Magnitude().AtLeast((Fma(middle.Drifts[one], 2, -early) - late).Magnitude());
        var bend = sharpest * (rows.Length * 0.5);
        Formula drift = rows.Length * early, variance = rows.Length * first.Variances[one];
        var squareMove = (drift * drift) + variance;
        var move = Formula.Of(Sqrt, squareMove);
        var isLogarithm = one < equations.Logarithms;
        var value = equations.Variables[one];
        var peak = rows.Scales[one].AtLeast(value.Magnitude());
        var depth = NoisePace.DepthOf(equations.IsProportional[one], isShaken: variance.Value != 0);
        var size = value.Magnitude().AtLeast((value + change).Magnitude()).AtLeast(peak * depth) + (move * 10);
        var allowed = isLogarithm ? NoisePace.Tolerance : (size * NoisePace.Tolerance) + Math.Sqrt(Tiny * 1e4);
        var most = Square(allowed);
        var error = variance.Value == 0
            ? Square(bend * (1 / allowed))
            : Square(bend) / (squareMove * Square(NoisePace.ShareOfMove)).AtLeast(most * 1e-4).AtMost(most);
        if (!equations.HasSteadyLoads && variance.Value != 0)
        {
            var perTwist = 1 / ((move * NoisePace.ShareOfMove) + allowed);
            var twist = (last.Kicks[one] - first.Kicks[one]) * 0.5 * perTwist;
            var usual = rows.Length * first.Corrections[one] * 3 * perTwist;
            error = error.AtLeast(Square(twist)).AtLeast(Square(Square(usual)));
        }

        // A plain variable that leaves 0 for the first time has the same relative error in any step.
        var stride = (drift.Magnitude() * 0.5).AtLeast(variance) * (1 / NoisePace.MostVarianceOfLogarithm);
        return isLogarithm ? error.AtLeast(Square(stride)) : error.Unless((peak + variance).IsEqualTo(0));
    }

    /// <param name="Drifts">Stratonovich's.</param>
    /// <param name="Kicks">g dW.</param>
    /// <param name="Drains">What was taken from f to give the drifts.</param>
    private sealed record Stage(
        Formula[] Drifts, Formula[] Kicks, Formula[] Drains, Formula[] Variances, Formula[] Corrections);
}
