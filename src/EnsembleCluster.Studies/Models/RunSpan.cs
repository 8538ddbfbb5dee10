namespace EnsembleCluster.Studies.Models;

/// <summary>The times through which a design point's runs may go.</summary>
internal sealed record RunSpan(double Start, double Length)
{
    /// <summary>Whether the study has the key <c>start</c>. A web's clock always starts at 0.</summary>
    public bool HasStartKey { get; init; }

    /// <summary>What the length is made of, where that is more than the duration.</summary>
    public string? Parts { get; init; }
}
