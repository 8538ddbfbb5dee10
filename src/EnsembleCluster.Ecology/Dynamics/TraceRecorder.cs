using EnsembleCluster.Ecology.Dynamics.Reference;

namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>Keeps a run's history in bounded memory, and each species' losses since its peak.</summary>
internal sealed class TraceRecorder(BioenergeticSystem system)
{
    private const int MostPoints = 20_000;

    private readonly BioenergeticEquations equations = new(system);
    private readonly Budget[] budgets = new Budget[system.Web.SpeciesCount];
    private readonly Budget[] sincePeak = new Budget[system.Web.SpeciesCount];
    private readonly double[] peaks = new double[system.Web.SpeciesCount];
    private List<(double Time, double[] Biomasses)> points = [];
    private (double Time, double[] Biomasses) last = (0, []);
    private long seen;
    private long stride = 1;

    public void Add(double time, double[] biomasses)
    {
        if (seen > 0 && time <= last.Time)
        {
            return;
        }

        // The budgets of the last point stand for half of the interval, and those of this point for the rest.
        AddLosses(last.Biomasses, (time - last.Time) / 2);
        equations.Budgets(biomasses, budgets);
        AddLosses(biomasses, (time - last.Time) / 2);
        for (var species = 0; species < biomasses.Length; species++)
        {
            if (biomasses[species] >= peaks[species])
            {
                (peaks[species], sincePeak[species]) = (biomasses[species], default);
            }
        }

        last = (time, biomasses);
        if (seen++ % stride == 0)
        {
            points.Add(last);
        }

        if (points.Count == MostPoints)
        {
            (points, stride) = ([.. points.Where((_, index) => index % 2 == 0)], 2 * stride);
        }
    }

    public DynamicsTrace Finish(DynamicsOutcome outcome, double duration)
    {
        points.RemoveAll(point => point.Time >= duration);
        points.Add((duration, [.. outcome.FinalBiomasses]));
        return new(
            outcome,
            [.. points.Select(point => point.Time)],
            [.. points.Select(point => point.Biomasses)],
            [.. outcome.ExtinctionTimes.Select((time, i) => time > 0 ? CauseOf(i) : (ExtinctionCause?)null)]);
    }

    private void AddLosses(double[] biomasses, double span)
    {
        for (var species = 0; species < biomasses.Length; species++)
        {
            if (biomasses[species] > 0)
            {
                var (sum, now) = (sincePeak[species], budgets[species]);
                sincePeak[species] = new(
                    sum.Growth + (span * now.Growth),
                    sum.Crowding + (span * now.Crowding),
                    sum.Predation + (span * now.Predation),
                    sum.Harvest + (span * now.Harvest));
            }
        }
    }

    private ExtinctionCause CauseOf(int species)
    {
        var sum = sincePeak[species];
        var (want, cause) = system.Web.IsProducer(species)
            ? (sum.Crowding, ExtinctionCause.Outcompeted)
            : (-sum.Growth, ExtinctionCause.Starved);
        return want >= Math.Max(sum.Predation, sum.Harvest) ? cause
            : sum.Predation >= sum.Harvest ? ExtinctionCause.Eaten
            : ExtinctionCause.Harvested;
    }
}
