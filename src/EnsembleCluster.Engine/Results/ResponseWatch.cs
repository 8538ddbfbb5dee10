using System.Runtime.CompilerServices;

namespace EnsembleCluster.Engine.Results;

/// <summary>Watches one response in one group for a few huge values that swamp its mean.</summary>
internal sealed class ResponseWatch
{
    private const int MostKept = 10;

    // Values this many times the mean size of the others that are not 0 are huge.
    private const double HugeRatio = 20;

    // Sizes below this are taken for a solver's error about zero.
    private const double Negligible = 1e-6;

    /// <summary>The values that are farthest from zero, the farthest first.</summary>
    private double[] largest = [];

    // The others are summed apart, since their sum would be lost in rounding beside a huge value.
    private double restSum;
    private double restSize;
    private long notZero;
    private bool hasFractions;
    private long count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        if (!double.IsFinite(value))
        {
            return;
        }

        notZero += value == 0 ? 0 : 1;
        hasFractions = hasFractions || !double.IsInteger(value);
        if (count++ < MostKept)
        {
            Array.Resize(ref largest, largest.Length + 1);
        }

        var displaced = value;
        if (Math.Abs(value) > Math.Abs(largest[^1]))
        {
            displaced = largest[^1];
            var place = largest.Length - 1;
            for (; place > 0 && Math.Abs(largest[place - 1]) < Math.Abs(value); place--)
            {
                largest[place] = largest[place - 1];
            }

            largest[place] = value;
        }

        restSum += displaced;
        restSize += Math.Abs(displaced);
    }

    /// <summary>
    /// The most values, up to ten and a quarter of all, that are each huge and together outweigh all the others.
    /// </summary>
    public HugeValues? Huge()
    {
        // Beside nothing but zeros, a count is measured against 1.
        var smallest = hasFractions ? Negligible : HugeRatio;
        for (var few = (int)Math.Min(largest.Length, count / 4); few > 0; few--)
        {
            var size = restSize + largest.Skip(few).Sum(Math.Abs);
            var bar = Math.Max(smallest, HugeRatio * size / Math.Max(1, notZero - few));
            if (Math.Abs(largest[few - 1]) >= bar && largest.Take(few).Sum(Math.Abs) > size)
            {
                return new(few, largest[0], (restSum + largest.Skip(few).Sum()) / (count - few));
            }
        }

        return null;
    }
}

/// <param name="Farthest">The one that is farthest from zero.</param>
internal sealed record HugeValues(int Count, double Farthest, double MeanOfRest);
