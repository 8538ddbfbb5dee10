using System.Runtime.CompilerServices;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>
/// Follows a sum of variables between the ends of a step, where white noise takes it beyond both. Its middles are drawn
/// from the same numbers as those of the <see cref="NoisePath"/>, so a finer solve finds the same peaks.
/// </summary>
internal sealed class Bridge(NoiseLayout layout, int logarithms)
{
    public const int MostHalvings = 10;

    /// <summary>A half is searched if the chance that it holds a record is above e to the minus this.</summary>
    public const double Unlikely = 6;

    private readonly int[][] loadsOf = LoadsByVariable(layout);

    // The white noises that move the sum, and each one's load on it.
    private readonly List<int> whites = [];
    private readonly double[] loads = new double[layout.Whites.Length];
    private double variance;

    /// <inheritdoc cref="IStep.Widen"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double, double) Widen(
        NoisePoint start, NoiseScheme step, ReadOnlySpan<int> variables, double lowest, double highest)
    {
        whites.ForEach(white => loads[white] = 0);
        whites.Clear();
        var isLogarithm = !variables.IsEmpty && variables[0] < logarithms;
        double early = 0, late = 0;
        foreach (var variable in variables)
        {
            var value = isLogarithm ? Portable.Exp(start.State[variable]) : start.State[variable];
            early += value;
            late += isLogarithm ? Portable.Exp(step.End.State[variable]) : step.End.State[variable];
            AddLoads(variable, step.Loads, isLogarithm ? value : 1);
        }

        lowest = Math.Min(lowest, Math.Min(early, late));
        highest = Math.Max(highest, Math.Max(early, late));
        if (whites.Count == 0 || (isLogarithm && !(late > 0)))
        {
            return (lowest, highest);
        }

        variance = 0;
        foreach (var white in whites)
        {
            loads[white] /= isLogarithm ? early : 1;
            variance += loads[white] * loads[white];
        }

        double Level(double value) => isLogarithm ? Portable.Log(value) : value;
        double Beyond(double record, int sign, double first, double last)
        {
            var known = sign * Level(record);
            var found = Search(start.Clock, step.End.Clock, sign * first, sign * last, known, sign, MostHalvings);
            return found == known ? record : isLogarithm ? Portable.Exp(sign * found) : sign * found;
        }

        (early, late) = (Level(early), Level(late));
        return (Beyond(lowest, -1, early, late), Beyond(highest, 1, early, late));
    }

    private static int[][] LoadsByVariable(NoiseLayout layout)
    {
        var loads = Enumerable.Range(0, layout.Loads.Length).ToLookup(load => layout.Loads[load].Variable);
        return [.. Enumerable.Range(0, layout.Variables).Select(variable => loads[variable].ToArray())];
    }

    private void AddLoads(int variable, ReadOnlySpan<double> ofStep, double weight)
    {
        foreach (var load in loadsOf[variable])
        {
            var (white, part) = (layout.Loads[load].White, weight * ofStep[load]);
            if (loads[white] == 0 && part != 0 && !whites.Contains(white))
            {
                whites.Add(white);
            }

            loads[white] += part;
        }
    }

    // The greater of a record and the highest value between two clocks, with the path turned over if the sign is −1.
    private double Search(double from, double to, double early, double late, double record, int sign, int halvings)
    {
        if (halvings == 0 || !(2 * (record - early) * (record - late) < Unlikely * variance * (to - from)))
        {
            return record;
        }

        var halfway = from + ((to - from) / 2);
        var push = 0.0;
        foreach (var white in whites)
        {
            push += loads[white] * layout.Whites[white].NormalAt(halfway);
        }

        var middle = (early + late + (sign * push * Math.Sqrt(to - from))) / 2;
        record = Search(from, halfway, early, middle, Math.Max(record, middle), sign, halvings - 1);
        return Search(halfway, to, middle, late, record, sign, halvings - 1);
    }
}
