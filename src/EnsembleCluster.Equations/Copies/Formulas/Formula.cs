using System.Numerics;
using static EnsembleCluster.Equations.Copies.FormulaKind;

namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// Arithmetic on one copy's numbers, which a <see cref="Kernel"/> does for many copies at once. Formulas that are built
/// alike are different objects, and the kernel works them out once. A product with the number 0 is 0, whatever the
/// other factor may be.
/// </summary>
internal class Formula :
    IAdditionOperators<Formula, Formula, Formula>,
    ISubtractionOperators<Formula, Formula, Formula>,
    IMultiplyOperators<Formula, Formula, Formula>
{
    protected Formula(FormulaKind kind, long payload, params Formula[] inputs)
    {
        Kind = kind;
        Payload = payload;
        Inputs = inputs;
    }

    /// <summary>The mask that holds nowhere.</summary>
    public static Formula Never { get; } = 0.0;

    public FormulaKind Kind { get; }

    /// <summary>A number's bits, a row's place or the length of a shift.</summary>
    public long Payload { get; }

    public Formula[] Inputs { get; }

    /// <summary>Null unless it is a plain number.</summary>
    public double? Value => Kind == Number ? BitConverter.Int64BitsToDouble(Payload) : null;

    public static implicit operator Formula(double value) => new(Number, BitConverter.DoubleToInt64Bits(value));

    public static Formula operator +(Formula left, Formula right) => Of(Add, left, right);

    public static Formula operator -(Formula left, Formula right) => Of(Subtract, left, right);

    public static Formula operator *(Formula left, Formula right) => Of(Multiply, left, right);

    public static Formula operator /(Formula left, Formula right) => Of(Divide, left, right);

    public static Formula operator -(Formula operand) => Of(Negate, operand);

    public static Formula operator <(Formula left, Formula right) => Of(Less, left, right);

    public static Formula operator >(Formula left, Formula right) => Of(Less, right, left);

    public static Formula operator <=(Formula left, Formula right) => Of(LessOrEqual, left, right);

    public static Formula operator >=(Formula left, Formula right) => Of(LessOrEqual, right, left);

    public static Formula operator &(Formula left, Formula right) => Of(And, left, right);

    public static Formula operator |(Formula left, Formula right) => Of(Or, left, right);

    public static Formula operator ^(Formula left, Formula right) => Of(Xor, left, right);

    public static Formula operator <<(Formula bits, int count) => new(ShiftLeft, count, bits);

    public static Formula operator >>>(Formula bits, int count) => new(ShiftRight, count, bits);

    /// <summary>In lanes of floats, the low 32 bits are used.</summary>
    public static Formula OfBits(long bits) => new(Bits, bits);

    public static Formula Of(FormulaKind kind, params Formula[] inputs) =>
        Simplified(kind, inputs) ?? new(kind, 0, inputs);

    public static Formula Sum(IEnumerable<Formula> terms) => terms.Aggregate((Formula)0, (sum, term) => sum + term);

    /// <summary>The mask that holds where any of these does.</summary>
    public static Formula Any(IEnumerable<Formula> masks) => masks.Aggregate(Never, (any, mask) => any | mask);

    /// <summary>The formulas and all their inputs, each after its own.</summary>
    public static List<Formula> AndAllInputs(IEnumerable<Formula> formulas)
    {
        HashSet<Formula> seen = [];
        List<Formula> ordered = [];
        void Visit(Formula formula)
        {
            if (seen.Add(formula))
            {
                Array.ForEach(formula.Inputs, Visit);
                ordered.Add(formula);
            }
        }

        foreach (var formula in formulas)
        {
            Visit(formula);
        }

        return ordered;
    }

    /// <summary>How often each formula is read, by another or as a result.</summary>
    public static Dictionary<Formula, int> UsesIn(Formula[] results) =>
        AndAllInputs(results).SelectMany(one => one.Inputs).Concat(results).CountBy(one => one).ToDictionary();

    /// <summary>The same operation on other inputs.</summary>
    public Formula With(Formula[] inputs) =>
        inputs.SequenceEqual(Inputs) ? this : Simplified(Kind, inputs) ?? new(Kind, Payload, inputs);

    public Formula Magnitude() => Of(Abs, this);

    public Formula IsEqualTo(Formula other) => Of(Equal, this, other);

    /// <inheritdoc cref="QuickMin"/>
    public Formula AtMost(Formula other) => Of(QuickMin, this, other);

    /// <inheritdoc cref="QuickMax"/>
    public Formula AtLeast(Formula other) => Of(QuickMax, this, other);

    /// <summary>For a mask: the first value where it holds, and the second elsewhere.</summary>
    public Formula Choose(Formula then, Formula otherwise) => Of(Select, this, then, otherwise);

    /// <summary>0 where the mask holds, and otherwise this.</summary>
    public Formula Unless(Formula mask) => Of(AndNot, this, mask);

    private static Formula? Simplified(FormulaKind kind, Formula[] inputs) => (kind, inputs) switch
    {
        (Add, [{ Value: { } left }, { Value: { } right }]) => left + right,
        (Subtract, [{ Value: { } left }, { Value: { } right }]) => left - right,
        (Multiply, [{ Value: { } left }, { Value: { } right }]) => left * right,
        (Negate, [{ Value: { } operand }]) => 0 - operand,
        (Add or Or, [{ Value: 0 }, var right]) => right,
        (Add or Subtract or Or or AndNot, [var left, { Value: 0 }]) => left,
        (Subtract, [{ Value: 0 }, var right]) => -right,
        (Multiply or And or AndNot, [{ Value: 0 }, _]) or (Multiply or And, [_, { Value: 0 }]) => 0.0,
        (Multiply, [{ Value: 1 }, var right]) => right,
        (Multiply or Divide, [var left, { Value: 1 }]) => left,
        (Multiply, [{ Value: -1 }, var right]) => -right,
        (Multiply, [var left, { Value: -1 }]) => -left,
        (Negate, [{ Kind: Negate } negated]) => negated.Inputs[0],
        (Abs, [{ Value: { } operand }]) => Math.Abs(operand),
        (Select, [{ Value: 0 }, _, var otherwise]) => otherwise,
        (Select, [_, { Value: 0 } zero, { Value: 0 }]) => zero,
        _ => null,
    };
}
