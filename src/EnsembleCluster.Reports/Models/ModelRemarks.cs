using EnsembleCluster.Equations;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Reports.Models;

/// <summary>What a model's equations don't show of its states, its forcing and its draws.</summary>
internal static class ModelRemarks
{
    public static IEnumerable<string> OnStates(CheckedModel model)
    {
        var own = model.States.Where(state => state is { Start: not null, Noise: null }).ToList();
        string[] NamesOf(Predicate<State> test) => [.. own.FindAll(test).Select(state => state.Value.Name)];
        if (NamesOf(state => state.IsPopulation) is [_, ..] populations)
        {
            yield return populations is [var only]
                ? $"{only} is a population: it is never negative, and is lost at the threshold."
                : $"{Format.Joined(populations)} are populations: never negative, and lost at the threshold.";
        }

        if (NamesOf(state => state.IsStill) is [_, ..] still)
        {
            yield return still is [var only]
                ? $"{only} has no rate, so only an event changes it."
                : $"{Format.Joined(still)} have no rate, so only events change them.";
        }
    }

    /// <param name="points">The model as each design point has it, since they may differ in their tables.</param>
    public static string On(ModelForcing forcing, IEnumerable<StudyModel> points)
    {
        var tables = points
            .SelectMany(point => point.Forcing.Files)
            .Where(file => file.Forcing.Name == forcing.Name)
            .Select(file => file.Name
                + (file.FirstDate is { } date ? $" (t is in days from {ForcingFile.DateText(date)})" : ""));
        var between = forcing.IsStepped ? "Each value holds until the next" : "Straight lines join its values";
        var period = forcing.Period is { } turn ? $", and it repeats with a period of {Format.Short(turn, 10)}" : "";
        return $"{forcing.Name} is a function of t, read from {Format.Joined([.. tables.Distinct()], "or")}. "
            + $"{between}{period}.";
    }

    public static IEnumerable<string> OnChance(CheckedModel model)
    {
        var terms = model.UsedQuantities().SelectMany(quantity => quantity.Terms()).ToList();
        var (once, afresh) = (terms.OfType<Draw>().Any(), terms.OfType<FreshDraw>().Any());
        if (afresh)
        {
            yield return "A draw to the right of ← is made afresh each time that its event fires.";
        }

        if (once)
        {
            yield return $"Each {(afresh ? "other " : "")}draw is made once for each run and element.";
        }
    }
}
