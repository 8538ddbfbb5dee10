using EnsembleCluster.Engine.Checking;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Studies.Checking;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Webs;

namespace EnsembleCluster.Studies.Kinds.Persistence;

internal sealed class PersistenceCheck(PersistenceExperiment experiment, PersistenceSettings settings)
    : WebCheck(settings, experiment.Outputs)
{
    // A trough is read against its peak.
    private const double TroughNoise = 1e-3;

    private readonly double harvestRate = settings.Harvest.Rate;

    protected override double[] Solve(Position position, Attempt attempt, CancellationToken cancellation) =>
        experiment.Compute(position, attempt, cancellation);

    protected override (Community, long) RunAt(Position position) =>
        (experiment.Source.InRound(position.Round), position.Index);

    protected override Reading Describe(Reading response, double[] values) => response.Name switch
    {
        "totalBiomass" or "producerBiomass" => response with { Noise = TraceIn(new(values)) },
        "harvestYield" => response with { Noise = harvestRate * TraceIn(new(values)) },
        "shannonDiversity" or "variability" => response with { Noise = RatioNoise },
        _ => response with { IsEvent = true },
    };

    protected override IEnumerable<Reading> Details(Position position, double[] values)
    {
        var run = new PersistenceRun(values);
        var names = experiment.Webs.Names;
        yield return Event("slowSurvivors", run[Slot.SlowSurvivors]);
        foreach (var (module, name) in MotifNames.Modules.Index())
        {
            yield return Event("modulesWithLosses", run.LosingAny[module], name);
            yield return Event("modulesWithSeveralLosses", run.LosingSeveral[module], name);
        }

        for (var species = 0; species < names.Count; species++)
        {
            yield return Event("survival", run.Lost(species) ? 0 : 1, names[species]);
        }

        var trace = TraceIn(run);
        for (var species = 0; experiment.ReportsBiomasses && species < run.BiomassCount; species++)
        {
            var (mean, range) = run.BiomassOf(species);
            Reading Of(string name, double value, double noise) => new(name, value, noise) { Part = names[species] };
            yield return Of("meanBiomass", mean, trace);
            yield return Of("lowestBiomass", range.Lowest, Math.Max(trace, TroughNoise * range.Highest));
            yield return Of("highestBiomass", range.Highest, trace);
            yield return Of("biomassVariation", range.Variation, mean > trace ? RatioNoise : double.PositiveInfinity);
        }
    }

    private static double TraceIn(PersistenceRun run) => Trace * run[Slot.TotalBiomass];
}
