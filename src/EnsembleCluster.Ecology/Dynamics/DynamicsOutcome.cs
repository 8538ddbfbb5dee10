namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>How a run ended. The arrays hold one value for each species, and are the caller's to keep.</summary>
/// <param name="FinalBiomasses">0 for an extinct species.</param>
/// <param name="ExtinctionTimes">NaN for a survivor, and 0 for a species that was extinct from the start.</param>
/// <param name="MeanBiomasses">Time-weighted means over the closing window.</param>
/// <param name="Variability">
/// The time-weighted coefficient of variation of total biomass over the closing window; NaN if nothing lived in it.
/// </param>
public sealed record DynamicsOutcome(
    double[] FinalBiomasses, double[] ExtinctionTimes, double[] MeanBiomasses, double Variability)
{
    public int SurvivorCount
    {
        get
        {
            var count = 0;
            foreach (var time in ExtinctionTimes)
            {
                count += double.IsNaN(time) ? 1 : 0;
            }

            return count;
        }
    }

    public bool Survived(int species) => double.IsNaN(ExtinctionTimes[species]);
}
