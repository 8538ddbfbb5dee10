namespace EnsembleCluster.Reports.Pages;

/// <summary>What a paper says, beside what this run found.</summary>
/// <param name="Agrees">Null when the run can't tell.</param>
internal sealed record Claim(string Subject, string Paper, string Found, bool? Agrees);
