namespace EnsembleCluster.Equations.Compiling;

/// <summary>A term's value, and its derivative as time and the states move in one direction.</summary>
internal readonly record struct Trend(double Value, double Slope) : IProbeNumber<Trend>
{
    public static Trend Exactly(double value) => new(value, 0);

    public static Trend Square(Trend value) => Apply(Operation.Multiply, value, value);

    public static Trend Apply(Operation operation, Trend first, Trend second)
    {
        var value = ScalarArithmetic.Apply(operation, first.Value, second.Value);
        return new(value, operation switch
        {
            Operation.Add => first.Slope + second.Slope,
            Operation.Subtract => first.Slope - second.Slope,
            Operation.Multiply => first.Times(second.Value) + second.Times(first.Value),
            Operation.Divide => first.Times(1 / second.Value) - second.Times(value / second.Value),
            Operation.Reciprocal => first.Times(-value * value),
            Operation.Negate => -first.Slope,
            Operation.Abs => first.Value < 0 ? -first.Slope : first.Slope,
            Operation.Min or Operation.Max => value == first.Value ? first.Slope : second.Slope,
            Operation.Exp => first.Times(value),
            Operation.ExpLess1 => first.Times(value + 1),
            Operation.Log => first.Times(1 / first.Value),
            Operation.Sqrt => first.Times(0.5 / value),
            Operation.Sin => first.Times(Portable.Cos(first.Value)),
            Operation.Cos => first.Times(-Portable.Sin(first.Value)),
            _ => first.Times(second.Value * Portable.Pow(first.Value, second.Value - 1))
                + second.Times(value * Portable.Log(first.Value)),
        });
    }

    // What doesn't move adds nothing, even where the factor is not finite.
    private double Times(double factor) => Slope == 0 ? 0 : Slope * factor;
}
