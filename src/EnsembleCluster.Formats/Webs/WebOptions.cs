namespace EnsembleCluster.Formats.Webs;

/// <param name="Direction">Null to go by the file's headings or its format's custom.</param>
/// <param name="DirectionKey">What the user calls that setting, for messages.</param>
internal sealed record WebOptions(Direction? Direction, string DirectionKey);
