using System.Numerics;

namespace EnsembleCluster.Equations.Copies;

/// <summary>The curve that has a given value, slope and bend at both ends of a step.</summary>
internal static class Quintic
{
    public const int Terms = 6;

    /// <summary>The coefficients of the powers of the share of the step, from the constant up.</summary>
    /// <param name="number">Makes a constant.</param>
    public static void Fit<T>(CurveEnd<T> start, CurveEnd<T> end, T length, Func<double, T> number, Span<T> terms)
        where T : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>
    {
        var halfSquare = length * length * number(0.5);
        (terms[0], terms[1], terms[2]) = (start.Value, start.Slope * length, start.Bend * halfSquare);

        // What the last three terms must add to the value, the slope and half the bend at the end.
        var value = end.Value - start.Value - terms[1] - terms[2];
        var slope = (end.Slope * length) - terms[1] - (number(2) * terms[2]);
        var bend = (end.Bend * halfSquare) - terms[2];
        terms[3] = (number(10) * value) - (number(4) * slope) + bend;
        terms[4] = (number(7) * slope) - (number(15) * value) - (number(2) * bend);
        terms[5] = (number(6) * value) - (number(3) * slope) + bend;
    }

    public static T At<T>(ReadOnlySpan<T> terms, T share)
        where T : IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>
    {
        var value = terms[^1];
        for (var power = terms.Length - 2; power >= 0; power--)
        {
            value = (value * share) + terms[power];
        }

        return value;
    }
}

/// <param name="Bend">The second derivative in time.</param>
internal readonly record struct CurveEnd<T>(T Value, T Slope, T Bend);
