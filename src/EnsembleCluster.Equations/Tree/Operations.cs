namespace EnsembleCluster.Equations;

internal enum UnaryOperation
{
    Negate,
    Exp,
    Log,
    Sqrt,
    Abs,
    Sin,
    Cos,
    Floor,
    Ceiling,
    Round,
}

/// <summary>A comparison gives 1 or 0.</summary>
internal enum BinaryOperation
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Min,
    Max,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
}

internal enum ReductionOperation
{
    Sum,
    Product,
    Min,
    Max,
}

internal enum Distribution
{
    Uniform,
    Normal,
    Lognormal,
    Poisson,
    Binomial,
}

/// <summary>What each operation does to plain numbers.</summary>
internal static class Operations
{
    public static double Apply(UnaryOperation operation, double operand) => operation switch
    {
        UnaryOperation.Negate => -operand,
        UnaryOperation.Exp => Portable.Exp(operand),
        UnaryOperation.Log => Portable.Log(operand),
        UnaryOperation.Sqrt => Math.Sqrt(operand),
        UnaryOperation.Abs => Math.Abs(operand),
        UnaryOperation.Sin => Portable.Sin(operand),
        UnaryOperation.Cos => Portable.Cos(operand),
        UnaryOperation.Floor => Math.Floor(operand),
        UnaryOperation.Ceiling => Math.Ceiling(operand),
        _ => Math.Round(operand, MidpointRounding.ToEven),
    };

    public static double Apply(BinaryOperation operation, double left, double right) => operation switch
    {
        BinaryOperation.Add => left + right,
        BinaryOperation.Subtract => left - right,
        BinaryOperation.Multiply => left * right,
        BinaryOperation.Divide => left / right,
        BinaryOperation.Remainder => Remainder(left, right),
        BinaryOperation.Power => Portable.Pow(left, right),
        BinaryOperation.Min => Math.Min(left, right),
        BinaryOperation.Max => Math.Max(left, right),
        BinaryOperation.Less => left < right ? 1 : 0,
        BinaryOperation.LessOrEqual => left <= right ? 1 : 0,
        BinaryOperation.Greater => left > right ? 1 : 0,
        BinaryOperation.GreaterOrEqual => left >= right ? 1 : 0,
        BinaryOperation.Equal => left == right ? 1 : 0,
        _ => left != right ? 1 : 0,
    };

    /// <summary>It has the sign of the divisor, as in R and Python.</summary>
    public static double Remainder(double dividend, double divisor)
    {
        var rest = dividend % divisor;
        return rest != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest;
    }

    /// <summary>The operation that joins a reduction's terms two at a time.</summary>
    public static BinaryOperation Joining(ReductionOperation operation) => operation switch
    {
        ReductionOperation.Sum => BinaryOperation.Add,
        ReductionOperation.Product => BinaryOperation.Multiply,
        ReductionOperation.Min => BinaryOperation.Min,
        _ => BinaryOperation.Max,
    };
}
