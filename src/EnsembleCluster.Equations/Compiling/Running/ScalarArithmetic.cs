using System.Runtime.CompilerServices;

namespace EnsembleCluster.Equations.Compiling;

internal static class ScalarArithmetic
{
    /// <summary>
    /// An operation by element, other than a choice, on plain numbers. One of one input takes the first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Apply(Operation operation, double first, double second) => operation switch
    {
        Operation.Add => first + second,
        Operation.Subtract => first - second,
        Operation.Multiply => first * second,
        Operation.Divide => first / second,
        Operation.Reciprocal => 1 / first,
        Operation.Negate => -first,
        Operation.Abs => Math.Abs(first),
        Operation.Min => Math.Min(first, second),
        Operation.Max => Math.Max(first, second),
        Operation.Less => first < second ? 1 : 0,
        Operation.LessOrEqual => first <= second ? 1 : 0,
        Operation.Equal => first == second ? 1 : 0,
        Operation.NotEqual => first != second ? 1 : 0,
        Operation.Exp => Portable.Exp(first),
        Operation.ExpLess1 => Portable.ExpM1(first),
        Operation.Log => Portable.Log(first),
        Operation.Sqrt => Math.Sqrt(first),
        Operation.Sin => Portable.Sin(first),
        Operation.Cos => Portable.Cos(first),
        Operation.Floor => Math.Floor(first),
        Operation.Ceiling => Math.Ceiling(first),
        Operation.Round => Math.Round(first, MidpointRounding.ToEven),
        Operation.Remainder => Operations.Remainder(first, second),
        _ => Portable.Pow(first, second),
    };
}
