namespace EnsembleCluster.Equations;

/// <summary>What a model's events may ask for. Past one of these a run fails, and so it never hangs.</summary>
internal static class EventLimits
{
    /// <summary>Events, where one with an index counts once for each member.</summary>
    public const int Channels = 100_000;

    /// <summary>Firings in one run.</summary>
    public const int Firings = 20_000_000;

    /// <summary>Moments with a firing in a run that has rates, since the solver starts afresh at each.</summary>
    private const int MomentsWithRates = 1_000_000;

    /// <summary>Firings of one condition within <see cref="CrowdedShare"/> of a run.</summary>
    public const int Crowded = 1_000;

    /// <summary>A run's limit of moments, divided by this, is the most within <see cref="CrowdedShare"/>.</summary>
    public const int CrowdsInLimit = 100;

    /// <summary>The share of a run's duration that counts as next to no time.</summary>
    public const double CrowdedShare = 1e-6;

    /// <summary>Moments with a firing in one run of this model.</summary>
    public static int MomentsIn(CheckedModel model) => model.HasRates ? MomentsWithRates : Firings;
}
