namespace EnsembleCluster.Formats.RData;

/// <summary>An R vector or list. A matrix is a vector with a "dim", and a data frame is a list of columns.</summary>
/// <param name="Items">Doubles (NaN for NA), strings (null for NA) or further objects.</param>
internal sealed record RObject(Array Items, IReadOnlyDictionary<string, RObject> Attributes)
{
    public static RObject Null { get; } = new(Array.Empty<RObject>(), new Dictionary<string, RObject>());

    public RObject[] List => Items as RObject[] ?? throw Mismatch("a list");

    /// <summary>A matrix's are in order of column.</summary>
    public double[] Numbers => Items as double[] ?? throw Mismatch("numbers");

    /// <summary>A character vector's strings, or a factor's labels.</summary>
    public string?[] Texts => Attributes.GetValueOrDefault("levels")?.Items is string?[] levels
        ? Array.ConvertAll(Numbers, code => levels.ElementAtOrDefault((int)code - 1))
        : Items as string?[] ?? throw Mismatch("text");

    public (int Rows, int Columns) Shape =>
        Attributes.GetValueOrDefault("dim")?.Items is double[] and [var rows, var columns]
        && rows * columns == Items.Length
            ? ((int)rows, (int)columns)
            : throw Mismatch("a matrix");

    private static InvalidDataException Mismatch(string expected) =>
        new($"it holds something else in place of {expected}");
}
