namespace EnsembleCluster.Contracts.Calls;

internal enum Refusal
{
    BadInput = 0,

    /// <summary>Asking again will not help until someone acts.</summary>
    Failed = 1,

    /// <summary>Asking again may help.</summary>
    Unavailable = 2,
}

/// <summary>
/// How a grain says no. It has no inner exception, so nothing of the store's secrets can travel in it.
/// </summary>
[GenerateSerializer, Alias("refusal")]
internal sealed class RefusalException(Refusal reason, string message) : Exception(message)
{
    [Id(0)] public Refusal Reason { get; } = reason;
}
