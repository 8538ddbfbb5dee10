namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// What a term does over a stretch of a path. Plain bounds are far too wide where a variable occurs twice, as in
/// t (365 − t), so they are narrowed by the term's ends and the bounds on its slope.
/// </summary>
/// <param name="Slope">With the whole stretch as the unit of length.</param>
internal readonly record struct Passage(double Start, double End, Bounds Slope, Bounds Range) : IProbeNumber<Passage>
{
    public double Value => Start == End ? Start : (Start + End) / 2;

    private bool IsStill => Slope is { Low: 0, High: 0 };

    public static Passage Exactly(double value) => new(value, value, Bounds.Exactly(0), Bounds.Exactly(value));

    /// <param name="range">Bounds that are known already, or NaN.</param>
    public static Passage Between(double start, double end, Bounds slope, Bounds range)
    {
        double low = Math.Min(start, end), high = Math.Max(start, end);
        if (!(slope.Low >= 0 || slope.High <= 0) || !double.IsFinite(high - low))
        {
            // From each end the term can rise or fall no faster than its slope allows, until the two lines meet.
            var peak = start + (slope.High * (end - start - slope.Low) / slope.Width);
            var trough = start + (slope.Low * (start - end + slope.High) / slope.Width);
            low = double.MinNumber(low, double.MaxNumber(range.Low, trough));
            high = double.MaxNumber(high, double.MinNumber(range.High, peak));
        }

        return new(start, end, slope, new(low, high));
    }

    public static Passage Square(Passage value) => Between(
        value.Start * value.Start,
        value.End * value.End,
        value.Times(Sum(value.Range, value.Range)),
        Bounds.Square(value.Range));

    public static Passage Apply(Operation operation, Passage first, Passage second)
    {
        var start = ScalarArithmetic.Apply(operation, first.Start, second.Start);
        if ((first.IsStill && second.IsStill) || double.IsNaN(first.Range.Low) || double.IsNaN(second.Range.Low))
        {
            return Exactly(start);
        }

        var range = Bounds.Apply(operation, first.Range, second.Range);
        var end = ScalarArithmetic.Apply(operation, first.End, second.End);
        return Between(start, end, SlopeOf(operation, first, second, range), range);
    }

    private static Bounds SlopeOf(Operation operation, Passage first, Passage second, Bounds range) => operation switch
    {
        Operation.Add or Operation.Subtract or Operation.Negate => Bounds.Apply(operation, first.Slope, second.Slope),
        Operation.Multiply => Sum(first.Times(second.Range), second.Times(first.Range)),
        Operation.Divide => Product(Sum(first.Slope, Negated(second.Times(range))), Inverse(second.Range)),
        Operation.Reciprocal => first.Times(Negated(Bounds.Square(range))).Unless(!double.IsFinite(range.Width)),
        Operation.Abs => Either(first.Range.High > 0, first.Slope, first.Range.Low < 0, Negated(first.Slope)),
        Operation.Min => Either(
            first.Range.Low < second.Range.High, first.Slope, second.Range.Low <= first.Range.High, second.Slope),
        Operation.Max => Either(
            first.Range.High > second.Range.Low, first.Slope, second.Range.High >= first.Range.Low, second.Slope),
        Operation.Exp => first.Times(range),
        Operation.ExpLess1 => first.Times(Sum(range, Bounds.Exactly(1))),
        Operation.Log => first.Times(Inverse(first.Range)),
        Operation.Sqrt => first.Times(Inverse(Sum(range, range))),
        Operation.Sin => first.Times(Of(Operation.Cos, first.Range)),
        Operation.Cos => first.Times(Negated(Of(Operation.Sin, first.Range))),
        _ => Sum(
            first.Times(Product(
                second.Range, Bounds.Apply(Operation.Power, first.Range, Sum(second.Range, Bounds.Exactly(-1))))),
            second.Times(Product(range, Of(Operation.Log, first.Range)))).Unless(!double.IsFinite(range.Width)),
    };

    private static Bounds Either(bool mayBeFirst, Bounds first, bool mayBeSecond, Bounds second) =>
        !mayBeFirst ? second
        : !mayBeSecond ? first
        : new(Math.Min(first.Low, second.Low), Math.Max(first.High, second.High));

    private static Bounds Of(Operation operation, Bounds operand) => Bounds.Apply(operation, operand, operand);

    private static Bounds Sum(Bounds left, Bounds right) => new(left.Low + right.Low, left.High + right.High);

    private static Bounds Product(Bounds left, Bounds right) => Bounds.Apply(Operation.Multiply, left, right);

    private static Bounds Negated(Bounds value) => new(-value.High, -value.Low);

    private static Bounds Inverse(Bounds value) => Of(Operation.Reciprocal, value);

    // What doesn't move adds nothing, even where the factor is not finite.
    private Bounds Times(Bounds factor) => IsStill ? Slope : Product(Slope, factor);
}
