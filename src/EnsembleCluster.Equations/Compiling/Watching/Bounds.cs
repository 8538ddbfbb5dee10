namespace EnsembleCluster.Equations.Compiling;

/// <summary>Holds every value that a term takes while its inputs range over theirs. NaN says nothing.</summary>
internal readonly record struct Bounds(double Low, double High) : IProbeNumber<Bounds>
{
    public static Bounds Unknown { get; } = Exactly(double.NaN);

    public double Value => Low == High ? Low : (Low + High) / 2;

    public double Width => High - Low;

    /// <summary>Half the width, or 0 if that is not finite.</summary>
    public double Radius => double.IsFinite(Width) ? Width / 2 : 0;

    private bool HoldsZero => Low <= 0 && High >= 0;

    public static Bounds Exactly(double value) => new(value, value);

    public static Bounds Around(double value, double radius) => new(value - radius, value + radius);

    public static Bounds Square(Bounds value)
    {
        var size = value.Abs();
        return new(size.Low * size.Low, size.High * size.High);
    }

    public static Bounds Apply(Operation operation, Bounds first, Bounds second) => operation switch
    {
        _ when first.Low == first.High && second.Low == second.High =>
            Exactly(ScalarArithmetic.Apply(operation, first.Low, second.Low)),
        _ when double.IsNaN(first.Low) || double.IsNaN(second.Low) => Unknown,
        Operation.Add => new(first.Low + second.Low, first.High + second.High),
        Operation.Subtract => new(first.Low - second.High, first.High - second.Low),
        Operation.Multiply => AtCorners(operation, first, second),
        Operation.Divide when second.HoldsZero => AtCorners(Operation.Multiply, first, second.Reciprocal()),
        Operation.Divide => AtCorners(operation, first, second),
        Operation.Reciprocal => first.Reciprocal(),
        Operation.Negate => new(-first.High, -first.Low),
        Operation.Abs => first.Abs(),
        Operation.Sin => first.Wave(operation, crest: Math.PI / 2),
        Operation.Cos => first.Wave(operation, crest: 0),
        Operation.Power => first.ToThe(second),
        Operation.Log or Operation.Sqrt => Rising(operation, first.NotNegative(), second),
        _ => Rising(operation, first, second),
    };

    public Bounds Unless(bool isUnknown) => isUnknown ? Unknown : this;

    public Bounds Abs() => HoldsZero ? new(0, Math.Max(-Low, High)) : Low > 0 ? this : new(-High, -Low);

    private static Bounds Rising(Operation operation, Bounds first, Bounds second) => new(
        ScalarArithmetic.Apply(operation, first.Low, second.Low),
        ScalarArithmetic.Apply(operation, first.High, second.High));

    // A corner that is not a number, as 0 × ∞ is not, lies between the others.
    private static Bounds AtCorners(Operation operation, Bounds first, Bounds second) => Unknown
        .With(ScalarArithmetic.Apply(operation, first.Low, second.Low))
        .With(ScalarArithmetic.Apply(operation, first.Low, second.High))
        .With(ScalarArithmetic.Apply(operation, first.High, second.Low))
        .With(ScalarArithmetic.Apply(operation, first.High, second.High));

    private Bounds With(double value) => new(double.MinNumber(Low, value), double.MaxNumber(High, value));

    private Bounds NotNegative() => High < 0 ? Unknown : new(Math.Max(Low, 0), High);

    private Bounds Reciprocal() => HoldsZero
        ? new(Low == 0 ? 1 / High : double.NegativeInfinity, High == 0 ? 1 / Low : double.PositiveInfinity)
        : new(1 / High, 1 / Low);

    private Bounds ToThe(Bounds exponent)
    {
        if (exponent.Width != 0 || !double.IsInteger(exponent.Low))
        {
            return High < 0 ? Unknown : AtCorners(Operation.Power, NotNegative(), exponent);
        }

        var ends = AtCorners(Operation.Power, this, exponent);
        return Low < 0 && High > 0
            ? ends.With(Portable.Pow(0.0, exponent.Low)).With(Portable.Pow(-0.0, exponent.Low))
            : ends;
    }

    private Bounds Wave(Operation operation, double crest)
    {
        var ends = Exactly(ScalarArithmetic.Apply(operation, Low, 0)).With(ScalarArithmetic.Apply(operation, High, 0));
        return new(HoldsPhase(crest + Math.PI) ? -1 : ends.Low, HoldsPhase(crest) ? 1 : ends.High);
    }

    private bool HoldsPhase(double phase) => phase + (Math.Tau * Math.Floor((High - phase) / Math.Tau)) >= Low;
}
