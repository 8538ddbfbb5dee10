namespace EnsembleCluster.Equations.Compiling;

/// <summary>An array as an equation uses it.</summary>
/// <param name="Slots">For each index of its space, the slot of the index that is put there.</param>
internal sealed record Operand(Node Node, params int[] Slots)
{
    public bool Equals(Operand? other) => Node == other?.Node && Slots.AsSpan().SequenceEqual(other.Slots);

    public override int GetHashCode() => Node.Number;

    public Operand Renamed(int[] slots) => new(Node, [.. Slots.Select(slot => slots[slot])]);
}

internal readonly record struct Multiplicand(Operand Operand, int Power);

/// <summary>
/// A product that is still kept as its factors, so that they can be cancelled, or taken out of a sum. An expression is
/// a list of these, to be added.
/// </summary>
/// <param name="Guards">
/// Where one of these constants is 0 the product is 0, even if a factor is not finite there.
/// </param>
internal sealed record Monomial(double Coefficient, Multiplicand[] Factors, Operand[] Guards)
{
    public static Monomial One { get; } = new(1, [], []);

    public bool IsNumber => Factors.Length == 0 && Guards.Length == 0;

    public bool Varies => Factors.Any(factor => factor.Operand.Node.Varies);

    public IEnumerable<int> Slots =>
        Factors.Select(factor => factor.Operand).Concat(Guards).SelectMany(operand => operand.Slots);

    public static Monomial Of(Operand operand) => new(1, [new(operand, 1)], []);

    public Monomial Times(Monomial other) => new(
        Coefficient * other.Coefficient,
        [
            .. Factors.Concat(other.Factors)
                .GroupBy(factor => factor.Operand, factor => factor.Power)
                .Select(alike => new Multiplicand(alike.Key, alike.Sum()))
                .Where(factor => factor.Power != 0),
        ],
        [.. Guards.Union(other.Guards)]);

    public Monomial ToThe(int power) => new(
        Portable.Pow(Coefficient, power),
        [.. Factors.Select(factor => factor with { Power = factor.Power * power })],
        Guards);

    public Monomial GuardedBy(IEnumerable<Operand> guards) => this with { Guards = [.. Guards.Union(guards)] };

    public Monomial Renamed(int[] slots) => new(
        Coefficient,
        [.. Factors.Select(factor => factor with { Operand = factor.Operand.Renamed(slots) })],
        [.. Guards.Select(guard => guard.Renamed(slots))]);

    /// <summary>The part that passes a test, without the coefficient.</summary>
    public Monomial Where(Func<Operand, bool> test) =>
        new(1, [.. Factors.Where(factor => test(factor.Operand))], [.. Guards.Where(test)]);
}
