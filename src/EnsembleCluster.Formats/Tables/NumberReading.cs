namespace EnsembleCluster.Formats.Tables;

internal enum NumberReading
{
    None,
    Clear,

    /// <summary>Such as 1,234 in a table that doesn't show what its commas mean.</summary>
    Ambiguous,
}
