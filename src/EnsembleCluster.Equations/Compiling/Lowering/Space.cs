namespace EnsembleCluster.Equations.Compiling;

internal enum RelationKind
{
    Producer,
    Consumer,

    /// <summary>It is the member with the relation's number.</summary>
    Member,

    /// <summary>The first eats the second.</summary>
    Eats,

    /// <summary>The second is a source of the first, in a layer.</summary>
    Source,

    /// <summary>The second comes the relation's number of places after the first.</summary>
    Shift,
}

/// <summary>A condition on one index or on two. One on a single index names it twice.</summary>
/// <param name="Number">Of a layer, of a member, or of places.</param>
internal readonly record struct Relation(RelationKind Kind, int First, int Second, int Number = 0)
{
    public bool IsPair => Kind >= RelationKind.Eats;

    public override string ToString() => $"{Kind}{Number}:{First},{Second}";
}

/// <summary>
/// The tuples of indices that meet some relations: all species, all links, all pairs of a predator's prey, and so on.
/// An array has one value for each tuple of its space.
/// </summary>
/// <param name="Axes">What each index runs over; null for species.</param>
internal sealed record Space(OwnSet?[] Axes, Relation[] Relations)
{
    public static Space Whole { get; } = new([], []);

    public static Space Species { get; } = new([null], []);

    public static Space Links { get; } = new([null, null], [new(RelationKind.Eats, 0, 1)]);

    public bool IsWhole => Axes.Length == 0;

    private string Key { get; } =
        $"{string.Join(',', Axes.Select(axis => axis?.Name ?? "*"))} "
        + string.Join(' ', Relations.Select(relation => $"{relation}").Order(StringComparer.Ordinal));

    public static Space Of(Shape shape) => shape.Kind switch
    {
        ShapeKind.Whole => Whole,
        ShapeKind.Single => new([shape.First], []),
        ShapeKind.Link => Links,
        _ => new([shape.First, shape.Second], []),
    };

    public bool Equals(Space? other) => Key == other?.Key;

    public override int GetHashCode() => Key.Length;

    public override string ToString() => Key;
}
