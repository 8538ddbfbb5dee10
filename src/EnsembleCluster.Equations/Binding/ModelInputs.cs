
namespace EnsembleCluster.Equations;

/// <summary>One cell of a table of values. An index that the quantity doesn't have is 0.</summary>
internal readonly record struct ListedValue(int First, int Second, double Value);

internal readonly record struct LayerLink(int Source, int Target);

/// <summary>All that one replicate gives a model. The values are read in place and never changed.</summary>
/// <param name="Masses">M itself, and not its logarithm.</param>
/// <param name="Strengths">w for each of the web's links.</param>
internal sealed record ModelInputs(IWeb Web, ReadOnlyMemory<double> Masses, ReadOnlyMemory<double> Strengths)
{
    public static ModelInputs WithoutWeb { get; } = new(NoWeb.Instance, default, default);

    /// <summary>One for each of <see cref="CheckedModel.Parameters"/>, or empty for the defaults.</summary>
    public ReadOnlyMemory<double> Parameters { get; init; }

    /// <summary>The first value of t.</summary>
    public double StartTime { get; init; }

    public long Seed { get; init; }

    /// <summary>The replicate's place in its design, for the draws.</summary>
    public ReadOnlyMemory<long> Coordinates { get; init; }

    /// <summary>The web's place in the design. Replicates on one web share its layers.</summary>
    public ReadOnlyMemory<long> WebCoordinates { get; init; }

    /// <summary>The tables' values, by column.</summary>
    public IReadOnlyDictionary<string, ListedValue[]>? Values { get; init; }

    /// <summary>The layers that are given and not drawn, by name.</summary>
    public IReadOnlyDictionary<string, LayerLink[]>? Layers { get; init; }

    public ForcingTables Forcing { get; init; } = ForcingTables.None;
}
