namespace EnsembleCluster.Engine.Checking;

/// <summary>Decides, response by response, whether the differences that a check found matter.</summary>
/// <param name="look">The one that the run ends with, or is on its way to.</param>
internal sealed class CheckJudge(Design design, CheckSample sample, CheckTally tally, int look)
{
    // In a sample, fewer chaotic replicates than this are the odd run that any large study has.
    private const int FewestChaotic = 3;

    // The chance of a false alarm in a noisy study, which is shared among the numbers that differ.
    private const double FalseAlarm = 0.02;

    private readonly double chanceForEach = FalseAlarm / Math.Max(
        1,
        tally.Checked.SelectMany(one => one.Pairs).Where(pair => pair.Cause is Cause.Error)
            .DistinctBy(pair => (pair.Name, pair.Part)).Count());

    public AccuracySummary Summarise()
    {
        var responses = tally.Checked
            .SelectMany(replicate => replicate.Pairs.Select(pair => (Replicate: replicate, Pair: pair)))
            .GroupBy(one => one.Pair.Name)
            .Where(response => response.Any(one => one.Pair.HasValue))
            .ToDictionary(response => response.Key, response => Judge([.. response]));
        var methods = design.Points.Select(point => point.Experiment.SecondSolver?.Method).OfType<string>().Distinct();
        return new(
            tally.Checked.Count,
            tally.Checked.Count(one => one.Pairs.Any(pair => pair.Cause is Cause.Chaos)),
            tally.Unfinished,
            tally.WhyUnfinished,
            string.Join(", or ", methods),
            [.. tally.Checked.Select(one => one.Replicate)],
            responses)
        {
            Noisy = tally.Checked.Exists(IsNoisy),
        };
    }

    private static IEnumerable<Evidence> Biased(Evidence[] numbers, Func<Evidence[], bool> showBias) =>
        numbers.Where(number => showBias([number])).Concat(numbers.GroupBy(number => number.Checked[0].Pair.Part)
            .Where(acrossPoints => showBias([.. acrossPoints]))
            .SelectMany(acrossPoints => acrossPoints));

    private bool IsNoisy(CheckedReplicate replicate) => design.Points[replicate.Point].Experiment.SecondSolver!.IsNoisy;

    private IEnumerable<Evidence> InError(Evidence[] numbers)
    {
        var noisy = Array.FindAll(numbers, number => IsNoisy(number.Checked[0].Replicate));
        var others = Array.FindAll(numbers, number => !IsNoisy(number.Checked[0].Replicate));
        return others.Where(number => number.IsMovedBy(Cause.Error) || number.IsOutOfRange())
            .Concat(Biased(others, Evidence.ShowBias))
            .Concat(Biased(noisy, some => Evidence.ShowBiasUnderNoise(some, chanceForEach)));
    }

    private ResponseAccuracy Judge((CheckedReplicate Replicate, Pair Pair)[] all)
    {
        int Replicates(Func<Pair, bool> test) =>
            all.Where(one => test(one.Pair)).DistinctBy(one => one.Replicate.Replicate).Count();
        var errors = Replicates(pair => pair.Cause is Cause.Error);
        var chaotic = Replicates(pair => pair.Cause is not Cause.None) - errors;

        var numbers = Numbers(all);
        var chaosCounts = sample.IsWhole || chaotic >= FewestChaotic;
        var (verdict, moved) =
            InError(numbers).ToArray() is [_, ..] wrong ? (Cause.Error, wrong)
            : chaosCounts && Array.FindAll(numbers, one => one.IsMovedBy(Cause.Chaos)) is [_, ..] unsteady
                ? (Cause.Chaos, unsteady)
            : (Cause.None, numbers);
        var (replicate, worst) = moved.SelectMany(number => number.Checked)
            .Where(one => one.Pair.HasValue && (verdict is Cause.None || one.Pair.Cause == verdict))
            .MaxBy(one => Math.Abs(one.Pair.Gap));
        double[] gaps = [.. all.Where(one => one.Pair.HasValue).Select(one => one.Pair.Gap)];
        return new(
            Replicates(pair => pair.HasValue),
            errors,
            chaotic,
            gaps.Average(),
            gaps.Max(Math.Abs),
            verdict,
            new(replicate.Replicate, worst.Part, worst.First, worst.Second));
    }

    /// <summary>The evidence on each number that the study reports of one response.</summary>
    private Evidence[] Numbers((CheckedReplicate Replicate, Pair Pair)[] all)
    {
        bool StandsAlone(int point) => design.Points[point].Experiment.SecondSolver!.ReportsEachReplicate;
        Evidence Of((CheckedReplicate Replicate, Pair Pair)[] behind)
        {
            var (point, pair) = (design.Points[behind[0].Replicate.Point], behind[0].Pair);
            if (StandsAlone(point.Number))
            {
                return new(behind, default, 1, 1);
            }

            // A mean rests on those replicates alone that have a value.
            var spread = tally.SpreadOf(point.Number, pair.Name, pair.Part);
            var read = tally.SpreadOf(point.Number, Comparison.Failed, null).Count;
            var size = sample.Size(point, look);
            var replicates = size * Math.Max(1, spread.Known) / Math.Max(1, read);
            var rounds = size / point.Experiment.ReplicatesPerRound;
            return new(behind, spread, replicates, rounds > 1 ? Math.Min(rounds, replicates) : replicates);
        }

        long Alone(CheckedReplicate one) => StandsAlone(one.Point) ? one.Replicate : 0;
        var numbers = all.GroupBy(one => (one.Replicate.Point, Alone(one.Replicate), one.Pair.Part));
        return [.. numbers.Select(behind => Of([.. behind]))];
    }
}
