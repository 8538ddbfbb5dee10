using EnsembleCluster.Ecology.Motifs;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Kinds;

namespace EnsembleCluster.Studies.Modules;

internal static class IsolatedModules
{
    public static IReadOnlyList<SurveyedWeb> Webs { get; } =
        [.. TrophicModules.Motifs.Select(motif => new SurveyedWeb(TrophicModules.Isolated(motif)))];

    /// <summary>The first runs of the paper's modules study, with another study's seed and masses.</summary>
    public static ModulesSummary Run(CommunitySettings like, int runs)
    {
        Experiment experiment = new ModulesExperiment(
            new() { Seed = like.Seed, Masses = like.Masses, Solver = like.Solver, Replicates = runs });
        var tally = experiment.NewTally();
        for (var index = 0; index < experiment.ReplicatesPerRound; index++)
        {
            try
            {
                experiment.Fold(tally, new(0, index), experiment.Compute(new(0, index), CancellationToken.None));
            }
            catch (NumericalFailureException)
            {
                // Left out, as in a study. The summary counts the runs that remain.
            }
        }

        return (ModulesSummary)experiment.Summarise(tally);
    }
}
