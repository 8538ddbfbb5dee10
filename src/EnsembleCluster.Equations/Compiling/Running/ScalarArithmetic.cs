using System.Numerics;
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

    /// <summary>Any operation by element, on arrays. One of a single number stands for every element.</summary>
    /// <param name="values">Each input's array, by its number.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(Operation operation, Node[] inputs, double[][] values, double[] result)
    {
        double[] first = values[inputs[0].Number], last = values[inputs[^1].Number];
        var middle = values[inputs[inputs.Length / 2].Number];
        int inFirst = MaskOf(first), inMiddle = MaskOf(middle), inLast = MaskOf(last);
        if (operation == Operation.Multiply)
        {
            var place = 0;
            for (; place <= result.Length - Vector<double>.Count; place += Vector<double>.Count)
            {
                (LanesOf(first, place) * LanesOf(last, place)).CopyTo(result, place);
            }

            for (; place < result.Length; place++)
            {
                result[place] = first[place & inFirst] * last[place & inLast];
            }
        }
        else if (operation == Operation.Select)
        {
            for (var place = 0; place < result.Length; place++)
            {
                result[place] = first[place & inFirst] != 0 ? middle[place & inMiddle] : last[place & inLast];
            }
        }
        else
        {
            for (var place = 0; place < result.Length; place++)
            {
                // Neighbours often have the same arguments, and a function is slow.
                double one = first[place & inFirst], other = last[place & inLast];
                var repeats = operation >= Operation.Exp
                    && place > 0
                    && IsSame(one, first[(place - 1) & inFirst])
                    && IsSame(other, last[(place - 1) & inLast]);
                result[place] = repeats ? result[place - 1] : Apply(operation, one, other);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> LanesOf(double[] array, int place) =>
        array.Length == 1 ? new(array[0]) : new(array, place);

    private static int MaskOf(double[] array) => array.Length == 1 ? 0 : -1;

    private static bool IsSame(double one, double other) =>
        BitConverter.DoubleToInt64Bits(one) == BitConverter.DoubleToInt64Bits(other);
}
