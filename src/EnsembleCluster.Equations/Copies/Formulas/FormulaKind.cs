namespace EnsembleCluster.Equations.Copies;

/// <summary>What a <see cref="Formula"/> does. A mask has all bits set where it holds, and none elsewhere.</summary>
internal enum FormulaKind
{
    Number,

    /// <summary>A constant that is given by its bits.</summary>
    Bits,
    Row,

    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    MultiplyAdd,
    Sqrt,
    Abs,
    Floor,
    Ceiling,
    Round,

    /// <summary>NaN if either is.</summary>
    Min,

    /// <inheritdoc cref="Min"/>
    Max,

    /// <summary>Quicker, but processors differ on NaN and on zeros of two signs, so avoid those.</summary>
    QuickMin,

    /// <inheritdoc cref="QuickMin"/>
    QuickMax,

    Less,
    LessOrEqual,
    Equal,
    Select,

    And,
    Or,
    Xor,
    AndNot,
    ShiftLeft,
    ShiftRight,

    /// <summary>Of the bits, as whole numbers.</summary>
    AddBits,

    /// <inheritdoc cref="AddBits"/>
    SubtractBits,

    /// <inheritdoc cref="AddBits"/>
    MultiplyBits,

    /// <summary>A product that is rounded by itself, and never joined to a sum.</summary>
    RoundedProduct,

    // No processor has these, so Elementary spells them out.
    Exp,
    ExpLess1,
    Log,
    Power,
    Sin,
    Cos,
}
