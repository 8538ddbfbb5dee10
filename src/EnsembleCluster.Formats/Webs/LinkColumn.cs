namespace EnsembleCluster.Formats.Webs;

/// <summary>
/// Something a file gives for each link. It is read only on demand, as a study may have no use for it.
/// </summary>
/// <param name="ValueAt">Takes the link's place in the order of the file.</param>
internal sealed record LinkColumn(string Name, Func<int, LinkValue> ValueAt);
