using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Webs;

/// <summary>A value that a file gives for a link, and where. The number is null if it is missing.</summary>
internal readonly record struct LinkValue(string Where, double? Number)
{
    public static LinkValue Of(Cell cell) => new(cell.Where, cell.OptionalNumber());
}
