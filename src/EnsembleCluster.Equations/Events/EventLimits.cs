namespace EnsembleCluster.Equations;

/// <summary>What a model's events may ask for. Past one of these a run fails, and so it never hangs.</summary>
internal static class EventLimits
{
    /// <summary>Events, where one with an index counts once for each member.</summary>
    public const int Channels = 100_000;

    /// <summary>Firings in one run.</summary>
    public const int Firings = 20_000_000;

    /// <summary>Moments with a firing in a run that has rates, since the solver starts afresh at each.</summary>
    public const int MomentsWithRates = 1_000_000;

    /// <summary>Firings of one condition within <see cref="CrowdedShare"/> of a run.</summary>
    public const int Crowded = 1_000;

    /// <summary>Any events may use one such part of their limit within <see cref="CrowdedShare"/> of a run.</summary>
    public const int CrowdsInLimit = 100;

    public const double CrowdedShare = 1e-6;
}
