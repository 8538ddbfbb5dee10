using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Webs;

namespace EnsembleCluster.Studies.Kinds.Persistence;

/// <summary>
/// One run's stored values. They hold all that folding and tables need, so neither draws the web again.
/// </summary>
internal readonly record struct PersistenceRun(double[] Values)
{
    private const int PerBiomass = 4;

    private static readonly Slot Last = Enum.GetValues<Slot>().Max();

    public Span<double> Motifs => Values.AsSpan((int)Slot.Motifs, 5);

    public Span<double> Grounded => Values.AsSpan((int)Slot.Grounded, 5);

    public Span<double> LosingAny => Values.AsSpan((int)Slot.LosingAny, 4);

    public Span<double> LosingSeveral => Values.AsSpan((int)Slot.LosingSeveral, 4);

    public double Persistence => this[Slot.Survivors] / this[Slot.Species];

    public double HarvestedPersistence => this[Slot.HarvestedSurvivors] / this[Slot.Harvested];

    public double UnharvestedPersistence =>
        (this[Slot.Survivors] - this[Slot.HarvestedSurvivors]) / (this[Slot.Species] - this[Slot.Harvested]);

    /// <summary>The species whose biomass is stored: none or all.</summary>
    public int BiomassCount => this[Slot.Biomasses] is var count and > 0 ? (int)count : 0;

    private Span<double> Losses => Values.AsSpan((int)Slot.Losses, LossValues((int)this[Slot.Species]));

    public double this[Slot slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => PlaceOf(slot) is var place && place < Values.Length ? Values[place] : double.NaN;
        set => Values[PlaceOf(slot)] = value;
    }

    public static PersistenceRun Measure(
        Community community,
        BioenergeticSystem system,
        double duration,
        DynamicsOutcome outcome,
        IReadOnlyList<BiomassRange> ranges)
    {
        var surveyed = community.Surveyed;
        var count = system.Web.SpeciesCount;
        var run = new PersistenceRun(new double[(int)Last + LossValues(count) + (PerBiomass * ranges.Count)]);
        run[Slot.Species] = count;
        run.StoreBiomasses(outcome.MeanBiomasses, ranges);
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
            run.Losses[species / 32] += lost[species] ? 1L << (species % 32) : 0;
            run[Slot.SlowSurvivors] += !lost[species] && Starvation.IsTooSlow(system, species, duration) ? 1 : 0;
        }

        // A model file has no one metabolic rate by which to tell.
        run[Slot.SlowSurvivors] = community.Model is null ? run[Slot.SlowSurvivors] : double.NaN;
        var (any, several) = surveyed.Modules.Losses(lost);
        any.CopyTo(run.LosingAny);
        several.CopyTo(run.LosingSeveral);
        run.MeasureRatios(system.Web, system.LogMasses.Span);
        run.MeasureBiomass(system.Web, outcome.MeanBiomasses);
        run.MeasureLevels(surveyed.Levels, lost);
        run.MeasureHarvest(community.Harvested, system.HarvestRates.Span, outcome);
        return run;
    }

    public bool Lost(int species) => (((long)Losses[species / 32] >> (species % 32)) & 1) != 0;

    /// <summary>Adds one to the count of each species that was lost.</summary>
    public void CountLosses(Span<long> counts)
    {
        var losses = Losses;
        for (var value = 0; value < losses.Length; value++)
        {
            for (var lost = (long)losses[value]; lost != 0; lost &= lost - 1)
            {
                counts[(32 * value) + BitOperations.TrailingZeroCount(lost)]++;
            }
        }
    }

    public (double Mean, BiomassRange Range) BiomassOf(int species)
    {
        var stored = StoredBiomass(species);
        return (stored[0], new(stored[1], stored[2], stored[3]));
    }

    private static int LossValues(int species) => (species + 31) / 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(Slot slot) => slot > Slot.Losses ? PlaceAfterLosses(slot) : (int)slot;

    private int PlaceAfterLosses(Slot slot) =>
        (int)slot + Losses.Length - 1 + (slot > Slot.Biomasses ? PerBiomass * BiomassCount : 0);

    private Span<double> StoredBiomass(int species) =>
        Values.AsSpan(PlaceOf(Slot.Biomasses) + 1 + (PerBiomass * species), PerBiomass);

    private void StoreBiomasses(double[] means, IReadOnlyList<BiomassRange> ranges)
    {
        this[Slot.Biomasses] = ranges.Count;
        foreach (var (species, range) in ranges.Index())
        {
            ReadOnlySpan<double> values = [means[species], range.Lowest, range.Highest, range.Variation];
            values.CopyTo(StoredBiomass(species));
        }
    }

    private void MeasureRatios(FoodWeb web, ReadOnlySpan<double> logMasses)
    {
        double count = 0, sum = 0, squares = 0;
        for (var predator = 0; predator < logMasses.Length; predator++)
        {
            foreach (var prey in web.PreyOf(predator))
            {
                var ratio = logMasses[predator] - logMasses[prey];
                count += prey == predator ? 0 : 1;
                sum += ratio;
                squares += ratio * ratio;
            }
        }

        this[Slot.RatioCount] = count;
        this[Slot.LogRatioMean] = sum / count;
        this[Slot.LogRatioSd] = Math.Sqrt(Math.Max(0, (squares - (sum * sum / count)) / count));
    }

    private void MeasureBiomass(FoodWeb web, double[] biomasses)
    {
        var total = biomasses.Sum();
        var diversity = total > 0 ? 0 : double.NaN;
        var ofProducers = 0.0;
        for (var species = 0; species < biomasses.Length; species++)
        {
            var share = biomasses[species] / total;
            diversity -= share > 0 ? share * Portable.Log(share) : 0;
            ofProducers += web.IsProducer(species) ? biomasses[species] : 0;
        }

        this[Slot.TotalBiomass] = total;
        this[Slot.ProducerBiomass] = ofProducers;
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
                count++;
                sum += levels[species];
                top = double.MaxNumber(top, levels[species]);
            }
        }

        this[Slot.MeanTrophicLevel] = sum / count;
        this[Slot.TopTrophicLevel] = top;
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
