namespace EnsembleCluster.Engine.Recording;

/// <summary>Takes one replicate's rows of the further tables.</summary>
/// <param name="tables">Those that cover the replicate.</param>
internal sealed class Recorder(IReadOnlyList<DeclaredTable> tables)
{
    private readonly List<Sheet> sheets = [];

    /// <summary>Wants no table.</summary>
    public static Recorder None { get; } = new([]);

    /// <summary>Null if there are none.</summary>
    public IReadOnlyList<Sheet>? Sheets => sheets.Count > 0 ? sheets : null;

    public bool WantsAny => tables.Count > 0;

    public bool Wants(string table) => tables.Any(one => one.Name == table);

    /// <summary>Adds a row for each member.</summary>
    public void Add(string table, IEnumerable<(string?[] Labels, double[] Values)> members) =>
        Add(table, null, members);

    /// <summary>Adds a row for each member and time. A member has a value for each time.</summary>
    public void Add(string table, TimeGrid? times, IEnumerable<(string?[] Labels, double[] Values)> members)
    {
        var declared = tables.First(one => one.Name == table);
        var all = members.ToList();
        var length = declared.Values.Count * (times?.Count ?? 1);
        if (declared.IsTimed != times.HasValue
            || all.Exists(one => one.Labels.Length != declared.Labels.Count || one.Values.Length != length))
        {
            throw new InvalidOperationException($"The rows given for {table} don't have its declared columns.");
        }

        var values = new double[all.Count * length];
        for (var member = 0; member < all.Count; member++)
        {
            all[member].Values.CopyTo(values, member * length);
        }

        if (values.Length > 0)
        {
            sheets.Add(new(table, all.Count, [.. all.SelectMany(one => one.Labels)], values) { Times = times });
            HeapPacer.Saw(sheets[^1]);
        }
    }
}
