using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Studies.Communities;

namespace EnsembleCluster.Studies.Persistence;

/// <summary>
/// One run's stored values. They hold all that folding and tables need, so neither draws the web again.
/// </summary>
internal readonly record struct PersistenceRun(double[] Values)
{
    public Span<double> Motifs => Values.AsSpan((int)Slot.Motifs, 5);

    public Span<double> Grounded => Values.AsSpan((int)Slot.Grounded, 5);

    public Span<double> LosingAny => Values.AsSpan((int)Slot.LosingAny, 4);

    public Span<double> LosingSeveral => Values.AsSpan((int)Slot.LosingSeveral, 4);

    public double Persistence => this[Slot.Survivors] / this[Slot.Species];

    public double HarvestedPersistence => this[Slot.HarvestedSurvivors] / this[Slot.Harvested];

    public double UnharvestedPersistence =>
        (this[Slot.Survivors] - this[Slot.HarvestedSurvivors]) / (this[Slot.Species] - this[Slot.Harvested]);

    public ref double this[Slot slot] => ref Values[(int)slot];

    public static PersistenceRun Measure(
        Community community, BioenergeticSystem system, double duration, DynamicsOutcome outcome)
    {
        var (surveyed, count) = (community.Surveyed, system.Web.SpeciesCount);
        var run = new PersistenceRun(new double[(int)Slot.Losses + ((count + 31) / 32)]);
        run[Slot.Species] = count;
        run[Slot.Links] = system.Web.LinkCount;
        run[Slot.Producers] = surveyed.Producers;
        run[Slot.InitialTrophicLevel] = surveyed.MeanLevel;
        run[Slot.Survivors] = outcome.SurvivorCount;
        run[Slot.Variability] = outcome.Variability;
        surveyed.Motifs.CopyTo(run.Motifs);
        surveyed.Grounded.CopyTo(run.Grounded);

        Span<bool> lost = stackalloc bool[count];
        for (var species = 0; species < count; species++)
        {
            lost[species] = !outcome.Survived(species);
            run[Slot.Losses + (species / 32)] += lost[species] ? 1L << (species % 32) : 0;
            run[Slot.SlowSurvivors] += !lost[species] && Starvation.IsTooSlow(system, species, duration) ? 1 : 0;
        }

        var (any, several) = surveyed.Modules.Losses(lost);
        any.CopyTo(run.LosingAny);
        several.CopyTo(run.LosingSeveral);
        run.MeasureRatios(system.Web, system.LogMasses.Span);
        run.MeasureBiomass(system.Web, outcome.MeanBiomasses);
        run.MeasureLevels(surveyed.Levels, lost);
        run.MeasureHarvest(community.Harvested, system.HarvestRates.Span, outcome);
        return run;
    }

    public bool Lost(int species) => (((long)this[Slot.Losses + (species / 32)] >> (species % 32)) & 1) != 0;

    private void MeasureRatios(FoodWeb web, ReadOnlySpan<double> logMasses)
    {
        double count = 0, sum = 0, squares = 0;
        for (var predator = 0; predator < logMasses.Length; predator++)
        {
            foreach (var prey in web.PreyOf(predator))
            {
                var ratio = logMasses[predator] - logMasses[prey];
                (count, sum, squares) = (count + (prey == predator ? 0 : 1), sum + ratio, squares + (ratio * ratio));
            }
        }

        this[Slot.RatioCount] = count;
        this[Slot.LogRatioMean] = sum / count;
        this[Slot.LogRatioSd] = Math.Sqrt(Math.Max(0, (squares - (sum * sum / count)) / count));
    }

    private void MeasureBiomass(FoodWeb web, double[] biomasses)
    {
        var total = biomasses.Sum();
        var (diversity, ofProducers) = (total > 0 ? 0 : double.NaN, 0.0);
        for (var species = 0; species < biomasses.Length; species++)
        {
            var share = biomasses[species] / total;
            diversity -= share > 0 ? share * Math.Log(share) : 0;
            ofProducers += web.IsProducer(species) ? biomasses[species] : 0;
        }

        (this[Slot.TotalBiomass], this[Slot.ProducerBiomass]) = (total, ofProducers);
        this[Slot.ShannonDiversity] = diversity;
    }

    // Solved afresh, the levels of a feeding loop left with one link downward would run into the hundreds.
    private void MeasureLevels(double[] levels, ReadOnlySpan<bool> lost)
    {
        double count = 0, sum = 0, top = double.NaN;
        for (var species = 0; species < levels.Length; species++)
        {
            if (!lost[species])
            {
                (count, sum, top) = (count + 1, sum + levels[species], double.MaxNumber(top, levels[species]));
            }
        }

        (this[Slot.MeanTrophicLevel], this[Slot.TopTrophicLevel]) = (sum / count, top);
    }

    private void MeasureHarvest(bool[] harvested, ReadOnlySpan<double> rates, DynamicsOutcome outcome)
    {
        for (var species = 0; species < harvested.Length; species++)
        {
            if (harvested[species])
            {
                this[Slot.Harvested]++;
                this[Slot.HarvestedSurvivors] += outcome.Survived(species) ? 1 : 0;
                this[Slot.HarvestYield] += rates.IsEmpty ? 0 : rates[species] * outcome.MeanBiomasses[species];
            }
        }
    }
}
