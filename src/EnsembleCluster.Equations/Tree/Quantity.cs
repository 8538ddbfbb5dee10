namespace EnsembleCluster.Equations;

internal enum ShapeKind
{
    /// <summary>One number.</summary>
    Whole,

    /// <summary>One for each species, or for each member of an own set.</summary>
    Single,

    /// <summary>One for each feeding link, in the order of the web's links.</summary>
    Link,

    /// <summary>One for each pair, in rows by the first index.</summary>
    Pair,
}

/// <summary>How many values a quantity has. An axis that is null runs over all species.</summary>
internal sealed record Shape(ShapeKind Kind, OwnSet? First = null, OwnSet? Second = null)
{
    public static Shape Whole { get; } = new(ShapeKind.Whole);

    public static Shape Species { get; } = new(ShapeKind.Single);

    public static Shape Link { get; } = new(ShapeKind.Link);

    public int IndexCount => Kind switch { ShapeKind.Whole => 0, ShapeKind.Single => 1, _ => 2 };

    /// <summary>The shape that has an element for each value of up to two indices.</summary>
    public static Shape Over(IReadOnlyList<(IndexVariable Index, Domain Domain)> indices) => indices switch
    {
        [] => Whole,
        [var only] => new(ShapeKind.Single, only.Index.Set),
        [_, { Domain: PreyDomain }] => Link,
        _ => new(ShapeKind.Pair, indices[0].Index.Set, indices[1].Index.Set),
    };
}

/// <summary>
/// One key of a definition. Its indices have slots 0 and 1. The first runs over a group or an own set, and so does a
/// pair's second. A link's second runs over the prey of the first.
/// </summary>
internal sealed record Case(IReadOnlyList<(IndexVariable Index, Domain Domain)> Indices, Term Body);

internal enum QuantityRole
{
    /// <summary>Worked out from its cases: a definition, a rate, a starting value or an output.</summary>
    Defined,
    State,
    Mass,
    Level,
    Strength,

    /// <summary>1 where a table lists a value for its <see cref="Quantity.Column"/>.</summary>
    Listed,
}

/// <summary>Anything that has a value for each element of a shape. It is 0 outside its cases.</summary>
/// <param name="number">Counts all of a model's quantities from 0, whatever their role.</param>
internal sealed class Quantity(int number, string name, QuantityRole role, Shape shape, IReadOnlyList<Case> cases)
{
    public int Number => number;

    public string Name => name;

    public QuantityRole Role => role;

    public Shape Shape => shape;

    /// <summary>They never overlap. States and givens have none.</summary>
    public IReadOnlyList<Case> Cases => cases;

    /// <summary>Whether it depends on a state or on time.</summary>
    public bool Varies { get; } = role == QuantityRole.State || cases.Any(one => one.Body.Varies);

    /// <summary>The column of a table that replaces some of its values. Only what doesn't vary has one.</summary>
    public string? Column { get; init; }

    public override string ToString() => name;
}

/// <summary>A variable of the model.</summary>
/// <param name="Value">What terms refer to.</param>
/// <param name="Rate">Its d/dt, in the same shape. An element outside the cases is constant between events.</param>
/// <param name="Start">Null for a web's B, which the study starts.</param>
internal sealed record State(Quantity Value, Quantity Rate, Quantity? Start)
{
    /// <summary>Whether it stays positive, and is lost at the threshold.</summary>
    public bool IsPopulation { get; init; }

    /// <summary>Whether it is solved as its logarithm. One with no rate is not, so counts stay whole.</summary>
    public bool IsLogarithm { get; init; }

    /// <summary>Whether it has no rate, so that only events change it.</summary>
    public bool IsStill => Rate.Cases.Count == 0 && Noise is null;

    /// <summary>Null unless it stands for a call of noise, and so is none of the file's own states.</summary>
    public NoiseCall? Noise { get; init; }
}
