using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>Says whether the inside of a step may have touched the threshold, or met an event's condition.</summary>
internal sealed unsafe class Borders(NoiseLayout layout, Course course)
{
    /// <summary>A border is sought if the chance that the path touched it is above e to the minus this.</summary>
    public const double Unlikely = 10;

    private readonly int logarithms = course.Problem.Logarithms;
    private readonly double[] probe = new double[course.Start.Length];

    /// <summary>The logarithm at which an amount is lost.</summary>
    public double Floor { get; } = Math.Max(Portable.Log(course.Problem.Threshold), -745);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MayLose<T>(NoisePoint start, NoiseScheme step)
        where T : unmanaged, ILanes<T>
    {
        T floor = Floor;
        uint near = 0;
        for (nint one = 0; one < logarithms; one += T.Count)
        {
            // A Brownian bridge touches a level with the chance exp(−2 before after / variance).
            T before = *(T*)(start.StateVectors + one) - floor, after = *(T*)(step.End.StateVectors + one) - floor;
            var isFar = T.Above(before * after, Unlikely / 2 * step.VariancesFrom<T>(one));
            near |= T.Signs(step.IsLivingFrom<T>(start, one)) & ~T.Signs(isFar);
        }

        return near != 0;
    }

    /// <summary>
    /// Tries the conditions as far from the step's middle as the noise may have gone. The sources push one way or the
    /// other by the bits of their numbers, so a few tries show every pair of them in all four ways.
    /// </summary>
    public bool MayFire(IEvents events, NoisePoint start, NoiseScheme step)
    {
        NoisePoint.ToValues(step.End.State, logarithms, probe);
        if (events.WouldFire(step.End.Clock - course.Origin, probe))
        {
            return true;
        }

        var sources = layout.Whites.Length + layout.Reds.Length;
        var halfway = start.Clock + (step.Length / 2) - course.Origin;
        for (var bit = 1; bit <= BitOperations.RoundUpToPowerOf2((uint)sources); bit *= 2)
        {
            if (events.WouldFire(halfway, Pushed(start, step, bit, 1))
                || events.WouldFire(halfway, Pushed(start, step, bit, -1)))
            {
                return true;
            }
        }

        return false;
    }

    private double[] Pushed(NoisePoint start, NoiseScheme step, int bit, int sign)
    {
        double Push(int source, double change, double variance) =>
            ((source & bit) == 0 ? sign : -sign) * Math.Sqrt((change * change) + (2 * Unlikely * variance)) / 2;

        NoisePoint.Between(start.State, step.End.State, 0.5, probe);
        for (var load = 0; load < layout.Loads.Length; load++)
        {
            var (variable, white) = layout.Loads[load];
            probe[variable] += step.Loads[load] * Push(white, step.Increments[white], step.Length);
        }

        for (var red = 0; red < layout.Reds.Length; red++)
        {
            var (slot, _, time) = layout.Reds[red];
            var change = step.End.State[slot] - start.State[slot];
            probe[slot] += Push(layout.Whites.Length + red, change, 2 * step.Length / time!.Value);
        }

        NoisePoint.ToValues(probe, logarithms, probe);
        return probe;
    }
}
