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
        CommunitySettings settings, int count, Func<int, Community> community, StudyContext context)
    {
        if (!settings.Model.IsChosen() || ++PointsTried(context).Value > MostPoints)
        {
            return;
        }

        string? cause = null;
        for (var web = 0; web < Math.Min(count, MostWebs); web++)
        {
            try
            {
                cause = Try(community(web), settings, context);
                break;
            }
            catch (NumericalFailureException failure)
            {
                cause ??= failure.Message;
            }
        }

        if (cause is not null)
        {
            var key = settings.Model.File is null ? "model.name" : "model.file";
            throw context.Refuse(key, $"{Wording.Printable(cause).TrimEnd('.')}.");
        }
    }

    private static StrongBox<int> PointsTried(StudyContext context) =>
        context.Once(nameof(StartCheck), () => new StrongBox<int>());

    // Gives why the run can't start, or null.
    private static string? Try(Community community, CommunitySettings settings, StudyContext context)
    {
        var system = community.Draw(0);
        var bound = community.Model!.Bind(system, 0);
        PointsTried(context).Value += (int)(bound.OperationCount / OperationsPerPoint);
        var biomasses = Array.ConvertAll(
            system.InitialBiomasses.ToArray(), biomass => biomass > settings.ExtinctionThreshold ? biomass : 0);
        bound.MoveTo(0, bound.Start(biomasses));
        if ((NonFinite.InStart(bound) ?? NonFinite.InRates(bound)) is { } cause)
        {
            return $"at the start, {cause}. Change the term or its parameters, or guard it with if(…). "
                + "A quantity is 0 outside the set that it is defined on";
        }

        if (NonFinite.InOutputs(bound) is { } output)
        {
            context.Warn(Wording.Printable($"At the start, {output}. Where it stays so, its column is empty."));
        }

        var rates = new double[bound.StateCount];
        bound.Rates(rates);
        var fastest = biomasses.Zip(rates, (biomass, rate) => biomass > 0 ? Math.Abs(rate / biomass) : 0).Max();
        if (fastest * settings.RunLength() is > 0 and < LeastChange && settings.Biomasses.AreDrawn())
        {
            context.Warn(
                "At their first rates, the biomasses would change by less than a tenth in the whole run. The duration "
                + "is in the model's own unit of time, which may be the second, so it may be far too short.");
        }

        return null;
    }
}
