using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Studies.Communities;

namespace EnsembleCluster.Studies.Persistence;

/// <summary>Where each figure of a run is stored. The gaps hold one count for each motif or module.</summary>
internal enum Figure
{
    Species,
    Links,
    Producers,
    InitialTrophicLevel,
    Motifs,
    Grounded = Motifs + 5,
    LosingAny = Grounded + 5,
    LosingSeveral = LosingAny + 4,
    RatioCount = LosingSeveral + 4,
    LogRatioMean,
    LogRatioSd,
    Survivors,
    Persistence,
    TotalBiomass,
    ProducerBiomass,
    ShannonDiversity,
    Variability,
    MeanTrophicLevel,
    TopTrophicLevel,
    HarvestedPersistence,
    UnharvestedPersistence,
    HarvestYield,

    /// <summary>One bit for each lost species, 32 to a value.</summary>
    Losses,
}

/// <summary>One run's stored values. They hold all that folding and tables need, so neither draws the web again.</summary>
internal readonly record struct PersistenceRun(double[] Values)
{
    public Span<double> Motifs => Values.AsSpan((int)Figure.Motifs, 5);

    public Span<double> Grounded => Values.AsSpan((int)Figure.Grounded, 5);

    public Span<double> LosingAny => Values.AsSpan((int)Figure.LosingAny, 4);

    public Span<double> LosingSeveral => Values.AsSpan((int)Figure.LosingSeveral, 4);

    public ref double this[Figure figure] => ref Values[(int)figure];

    public static PersistenceRun Measure(Community community, BioenergeticSystem system, DynamicsOutcome outcome)
    {
        var (surveyed, count) = (community.Surveyed, system.Web.SpeciesCount);
        var run = new PersistenceRun(new double[(int)Figure.Losses + ((count + 31) / 32)]);
        run[Figure.Species] = count;
        run[Figure.Links] = system.Web.LinkCount;
        run[Figure.Producers] = surveyed.Producers;
        run[Figure.InitialTrophicLevel] = surveyed.MeanLevel;
        run[Figure.Survivors] = outcome.SurvivorCount;
        run[Figure.Persistence] = run[Figure.Survivors] / count;
        run[Figure.Variability] = outcome.Variability;
        surveyed.Motifs.CopyTo(run.Motifs);
        surveyed.Grounded.CopyTo(run.Grounded);

        Span<bool> lost = stackalloc bool[count];
        for (var species = 0; species < count; species++)
        {
            lost[species] = !outcome.Survived(species);
            run[Figure.Losses + (species / 32)] += lost[species] ? 1L << (species % 32) : 0;
        }

        var (any, several) = surveyed.Modules.Losses(lost);
        any.CopyTo(run.LosingAny);
        several.CopyTo(run.LosingSeveral);
        run.MeasureRatios(system.Web, system.LogMasses.Span);
        run.MeasureBiomass(system.Web, outcome.MeanBiomasses);
        run.MeasureLevels(TrophicLevels.Of(system.Web, lost));
        run.MeasureHarvest(community.Harvested, system.HarvestRates.Span, outcome);
        return run;
    }

    public bool Lost(int species) => (((long)this[Figure.Losses + (species / 32)] >> (species % 32)) & 1) != 0;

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

        this[Figure.RatioCount] = count;
        this[Figure.LogRatioMean] = sum / count;
        this[Figure.LogRatioSd] = Math.Sqrt(Math.Max(0, (squares - (sum * sum / count)) / count));
    }

    private void MeasureBiomass(FoodWeb web, double[] biomasses)
    {
        var total = this[Figure.TotalBiomass] = biomasses.Sum();
        this[Figure.ShannonDiversity] = total > 0 ? 0 : double.NaN;
        for (var species = 0; species < biomasses.Length; species++)
        {
            var share = biomasses[species] / total;
            this[Figure.ShannonDiversity] -= share > 0 ? share * Math.Log(share) : 0;
            this[Figure.ProducerBiomass] += web.IsProducer(species) ? biomasses[species] : 0;
        }
    }

    private void MeasureLevels(double[] levels)
    {
        double count = 0, sum = 0, top = double.NaN;
        foreach (var level in levels)
        {
            if (!double.IsNaN(level))
            {
                (count, sum, top) = (count + 1, sum + level, double.MaxNumber(top, level));
            }
        }

        (this[Figure.MeanTrophicLevel], this[Figure.TopTrophicLevel]) = (sum / count, top);
    }

    private void MeasureHarvest(bool[] harvested, ReadOnlySpan<double> rates, DynamicsOutcome outcome)
    {
        double chosen = 0, surviving = 0;
        for (var species = 0; species < harvested.Length; species++)
        {
            if (harvested[species])
            {
                (chosen, surviving) = (chosen + 1, surviving + (outcome.Survived(species) ? 1 : 0));
                this[Figure.HarvestYield] += rates.IsEmpty ? 0 : rates[species] * outcome.MeanBiomasses[species];
            }
        }

        this[Figure.HarvestedPersistence] = surviving / chosen;
        this[Figure.UnharvestedPersistence] = (this[Figure.Survivors] - surviving) / (harvested.Length - chosen);
    }
}
