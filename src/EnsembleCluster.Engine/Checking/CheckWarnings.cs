namespace EnsembleCluster.Engine.Checking;

/// <summary>Words what a check found that a reader must know.</summary>
internal sealed class CheckWarnings(Design design, CheckTally tally, AccuracySummary accuracy)
{
    private const int MostWithValues = 3;

    public IEnumerable<string> All()
    {
        if (accuracy.Moved(Cause.Error) is [var main, ..] wrong)
        {
            var solver = PointOf(accuracy.Responses[main].Worst).Experiment.SecondSolver!;
            var why = solver.IsNoisy ? ": the runs differ one way, so the steps are too long for the noise" : "";
            yield return $"{Found(wrong)} This looks like an error of the solver{why}. {solver.Remedy}";
        }

        if (accuracy.Moved(Cause.Chaos) is [_, ..] unsteady)
        {
            yield return $"{Found(unsteady)} This looks like chaos: a tiny change in the start does as much, so no "
                + "precision will settle it. Raise replicates, with starts that vary, and rely on statistics over "
                + "many runs and not on any one run's values.";
        }

        if (tally.Unconfirmed > accuracy.Checked)
        {
            yield return "The accuracy of the results is in doubt: a second solve, as a check, could not be finished "
                + $"for {Wording.Count(accuracy.Unfinished, "replicate")}, and {accuracy.Checked:N0} could be checked. "
                + "Run the study at another solver.precision, and compare.";
        }
    }

    private static string Text(double value, int digits) =>
        double.IsFinite(value) ? value.ToString($"g{digits}", null) : "none";

    private static string Change(string response, Difference worst)
    {
        var part = worst.Part is null ? "" : $" of {Wording.Quote(worst.Part)}";
        var digits = Text(worst.Value, 3) == Text(worst.SecondValue, 3) ? 4 : 3;
        return response != Comparison.Failed
            ? $"{response}{part} from {Text(worst.Value, digits)} to {Text(worst.SecondValue, digits)}"
            : worst.Value == 1 ? "a failure into a result" : "a result into a failure";
    }

    private static double ShareOfSize(Difference worst) => double.IsFinite(worst.Value - worst.SecondValue)
        ? Math.Abs(worst.Value - worst.SecondValue) / Math.Max(Math.Abs(worst.Value), Math.Abs(worst.SecondValue))
        : 1;

    private string Found(string[] responses)
    {
        var ranked = responses.Select(name => (Name: name, accuracy.Responses[name].Worst))
            .OrderBy(one => one.Worst.Part is not null)
            .ThenByDescending(one => ShareOfSize(one.Worst))
            .ToList();
        var changes = ranked.Take(MostWithValues)
            .GroupBy(one => Place(one.Worst), one => Change(one.Name, one.Worst))
            .Select(inOnePlace => $"{string.Join(", ", inOnePlace)} ({inOnePlace.Key})");
        var others = ranked.Count > MostWithValues
            ? $" It also changed {string.Join(", ", ranked.Skip(MostWithValues).Select(one => one.Name))}."
            : "";
        return Wording.Printable($"A second solve, as a check, changed {string.Join("; ", changes)}.{others}");
    }

    private string Place(Difference difference)
    {
        var settings = design.Sweep.Axes.Zip(PointOf(difference).Texts, (axis, text) => $", {axis.Key} = {text}");
        return $"replicate {difference.Replicate}{string.Concat(settings)}";
    }

    private DesignPoint PointOf(Difference difference) =>
        design.Points[tally.Checked.First(one => one.Replicate == difference.Replicate).Point];
}
