namespace EnsembleCluster.Equations;

/// <summary>The functions of the language, other than the sums over sets.</summary>
internal static class Functions
{
    public static IReadOnlyList<string> Names { get; } =
    [
        "exp", "log", "log10", "sqrt", "abs", "sin", "cos", "tanh", "floor", "ceiling", "round", "min", "max", "if",
        "sum", "product", "count", "uniform", "normal", "lognormal", "poisson", "binomial", "white", "red",
    ];

    public static UnaryOperation? UnaryNamed(string function) => function switch
    {
        "exp" => UnaryOperation.Exp,
        "log" or "ln" => UnaryOperation.Log,
        "sqrt" => UnaryOperation.Sqrt,
        "abs" => UnaryOperation.Abs,
        "sin" => UnaryOperation.Sin,
        "cos" => UnaryOperation.Cos,
        "floor" => UnaryOperation.Floor,
        "ceiling" or "ceil" => UnaryOperation.Ceiling,
        "round" => UnaryOperation.Round,
        _ => null,
    };

    public static Distribution? DistributionNamed(string function) => function switch
    {
        "uniform" => Distribution.Uniform,
        "normal" => Distribution.Normal,
        "lognormal" => Distribution.Lognormal,
        "poisson" => Distribution.Poisson,
        "binomial" => Distribution.Binomial,
        _ => null,
    };

    /// <summary>Null if the function is unknown or a draw, or takes other arguments.</summary>
    public static Term? Apply(string function, IReadOnlyList<Term> arguments) => (function, arguments) switch
    {
        (_, [var operand]) when UnaryNamed(function) is { } operation => new Unary(operation, operand),
        ("log10", [var operand]) =>
            new Binary(BinaryOperation.Divide, new Unary(UnaryOperation.Log, operand), new Constant(Portable.Log(10))),
        ("tanh", [var operand]) => Tanh(operand),
        ("if", [var condition, var then, var otherwise]) => new Conditional(condition, then, otherwise),
        ("min", [_, _, ..]) => arguments.Aggregate((left, right) => new Binary(BinaryOperation.Min, left, right)),
        ("max", [_, _, ..]) => arguments.Aggregate((left, right) => new Binary(BinaryOperation.Max, left, right)),
        _ => null,
    };

    /// <summary>How to call a function, or null if there is no such function.</summary>
    public static string? Usage(string function) => function switch
    {
        "if" => "if(condition, a, b)",
        "min" or "max" => $"{function}(a, b) or {function}(j in prey(i), B[j])",
        "sum" or "product" => $"{function}(j in prey(i), B[j])",
        "count" => "count(prey(i))",
        "uniform" => "uniform(low, high)",
        "white" => "white()",
        "red" => "red(tau)",
        "normal" => "normal(mean, sd)",
        "lognormal" => "lognormal(logMean, logSd)",
        "poisson" => "poisson(mean)",
        "binomial" => "binomial(n, p)",
        _ => Names.Contains(function) || UnaryNamed(function) is not null ? $"{function}(x)" : null,
    };

    // 1 - 2 / (exp(2x) + 1). The cap keeps the derivative finite where tanh is 1 to the last digit.
    private static Binary Tanh(Term operand)
    {
        var doubled = new Binary(BinaryOperation.Multiply, new Constant(2), operand);
        var growth = new Unary(UnaryOperation.Exp, new Binary(BinaryOperation.Min, doubled, new Constant(100)));
        var below = new Binary(BinaryOperation.Add, growth, new Constant(1));
        return new(
            BinaryOperation.Subtract, new Constant(1), new Binary(BinaryOperation.Divide, new Constant(2), below));
    }
}
