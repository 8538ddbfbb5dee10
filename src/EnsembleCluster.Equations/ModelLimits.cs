namespace EnsembleCluster.Equations;

/// <summary>What a model file may ask for. They keep any file from exhausting a silo's stack, memory or time.</summary>
internal static class ModelLimits
{
    public const int Characters = 100_000;
    public const int Keys = 500;

    /// <summary>Numbers, names and symbols in the whole file.</summary>
    public const int Terms = 20_000;

    /// <summary>Brackets, calls and signs inside one another.</summary>
    public const int Nesting = 40;

    /// <summary>Operations on the way from an expression to its innermost term. A long sum counts each +.</summary>
    public const int Depth = 200;

    /// <summary>Indices in use at once: those of the key, and of the sums around a term.</summary>
    public const int Indices = 6;

    public const int SetSize = 1000;

    /// <summary>Numbers that are integrated, on one web.</summary>
    public const int States = 5000;

    /// <summary>Values of all quantities together, on one web.</summary>
    public const int Values = 20_000_000;

    /// <summary>Operations in working out every quantity once, on one web.</summary>
    public const int Operations = 50_000_000;
}
