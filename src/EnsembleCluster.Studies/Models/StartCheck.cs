using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Equations;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Communities.Choices;

namespace EnsembleCluster.Studies.Models;

/// <summary>Tries a model at the start of a point's first run, so that a study that can't start is refused.</summary>
internal static class StartCheck
{
    // Every silo repeats the check, so a large sweep has it for its first points. At a later one the replicates fail,
    // with the same cause.
    private const int MostPoints = 200;

    // A model that takes more operations than this counts as several points.
    private const double OperationsPerPoint = 500_000;

    // One generated web may happen to have no room for a layer.
    private const int MostWebs = 8;

    // A run in which no biomass would change by this share, at its first rate, is too short to show anything.
    private const double LeastChange = 0.1;

    /// <param name="community">Gives one of the point's communities by its number, and may fail to draw it.</param>
    public static void Require(
        CommunitySettings settings, int count, Func<int, Community> community, StudyContext context) =>
        Require(settings, Math.Min(count, MostWebs), context, web =>
        {
            var drawn = community(web);
            var system = drawn.Draw(0);
            var biomasses = Array.ConvertAll(
                system.InitialBiomasses.ToArray(), biomass => biomass > settings.ExtinctionThreshold ? biomass : 0);
            return (drawn.Model!.Bind(system, 0), biomasses);
        });

    /// <summary>For a model that has no web.</summary>
    public static void Require(IRunsModel settings, Func<BoundModel> bind, StudyContext context) =>
        Require(settings, 1, context, _ => (bind(), []));

    private static void Require(
        IRunsModel settings, int tries, StudyContext context, Func<int, (BoundModel, double[] Biomasses)> firstRun)
    {
        if (!settings.Model.IsChosen() || ++PointsTried(context).Value > MostPoints)
        {
            return;
        }

        string? cause = null;
        for (var web = 0; web < tries; web++)
        {
            try
            {
                var (bound, biomasses) = firstRun(web);
                cause = Try(bound, biomasses, settings, context);
                break;
            }
            catch (NumericalFailureException failure)
            {
                cause ??= failure.Message;
            }
        }

        if (cause is not null)
        {
            throw context.Refuse(settings.Model.Key(), $"{Wording.Printable(cause).TrimEnd('.')}.");
        }
    }

    private static StrongBox<int> PointsTried(StudyContext context) =>
        context.Once(nameof(StartCheck), () => new StrongBox<int>());

    // Gives why the run can't start, or null.
    private static string? Try(BoundModel bound, double[] biomasses, IRunsModel settings, StudyContext context)
    {
        PointsTried(context).Value += (int)(bound.OperationCount / OperationsPerPoint);
        var start = bound.Start(biomasses);
        bound.MoveTo(bound.Inputs.StartTime, start);
        if ((NonFinite.InStart(bound) ?? NonFinite.InRates(bound)) is { } cause)
        {
            return $"at the start, {cause}. Change the term or its parameters, or guard it with if(…). "
                + "A quantity is 0 outside the set that it is defined on";
        }

        if (NonFinite.InOutputs(bound) is { } output)
        {
            context.Warn(Wording.Printable($"At the start, {output}. Where it stays so, its column is empty."));
        }

        foreach (var advice in EventAdvice.On(bound, settings.LongestRun(biomasses.Length).Length))
        {
            context.Warn(Wording.Printable(advice));
        }

        if (settings is CommunitySettings onWeb && bound.Model.Events.Count == 0 && onWeb.Biomasses.AreDrawn())
        {
            WarnIfTooShort(bound, biomasses, settings.RunLength(), context);
        }

        return CheckPopulations(bound, start, settings.ExtinctionThreshold, context);
    }

    private static void WarnIfTooShort(BoundModel bound, double[] biomasses, double duration, StudyContext context)
    {
        var rates = new double[bound.StateCount];
        bound.Rates(rates);
        var fastest = biomasses.Zip(rates, (biomass, rate) => biomass > 0 ? Math.Abs(rate / biomass) : 0).Max();
        if (fastest * duration is > 0 and < LeastChange)
        {
            context.Warn(
                "At their first rates, the biomasses would change by less than a tenth in the whole run. The duration "
                + "is in the model's own unit of time, which may be the second, so it may be far too short.");
        }
    }

    // A population that starts as lost stays at 0 whatever its rate, which is easily mistaken for a result.
    private static string? CheckPopulations(BoundModel bound, double[] start, double threshold, StudyContext context)
    {
        foreach (var state in bound.Model.States.Where(state => state is { IsPopulation: true, Start: not null }))
        {
            var (name, shape, offset) = (state.Value.Name, state.Value.Shape, bound.OffsetOf(state));
            var lowestFirst = bound.ElementsOf(state.Start!).OrderBy(one => start[offset + one.Place]);
            if (lowestFirst.Take(1).ToList() is not [var (element, first, second, (_, body))])
            {
                continue;
            }

            var least = start[offset + element];
            var subject = Wording.Printable(name + bound.NameOfElement(shape, first, second));
            if (least < 0)
            {
                var place = bound.Model.Origins.GetValueOrDefault(body) is { } origin ? $" ({origin.Place})" : "";
                return $"{subject} starts at {least:g4}{place}, and a population can't be negative. Change its "
                    + "starting value, or take it out of populations";
            }

            // One that starts at 0 may be waiting for an event to bring it in.
            if (least <= threshold && (least > 0 || bound.Model.Events.Count == 0))
            {
                context.Warn(
                    $"At the start, {subject} is not above the extinction threshold, so it is lost at once, and no "
                    + $"rate brings it back. If it should grow, start it higher or take {name} out of populations.");
            }
        }

        return null;
    }
}
