using System.Runtime.Intrinsics;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>A moment of a noisy course.</summary>
internal sealed unsafe class NoisePoint(int slots, int whites, Arena arena)
{
    public double Clock { get; set; }

    /// <summary>As an <see cref="INoisyModel"/> takes it.</summary>
    public Span<double> State => new(StateVectors, slots);

    /// <summary>How much of each Wiener process the state has felt.</summary>
    public Span<double> Wiener => new(WienerVectors, whites);

    public double* StateVectors { get; private set; } = Vectors(slots, arena);

    public double* WienerVectors { get; private set; } = Vectors(whites, arena);

    /// <summary>Room for some numbers, which may be read as whole vectors or pairs of them.</summary>
    public static double* Vectors(int count, Arena arena) =>
        arena.Take<double>(count + Vector512<float>.Count);

    /// <summary>Turns a state into the problem's values. The two may be one array.</summary>
    public static void ToValues(ReadOnlySpan<double> state, int logarithms, Span<double> values)
    {
        state.CopyTo(values);
        for (var one = 0; one < logarithms; one++)
        {
            values[one] = Portable.Exp(values[one]);
        }
    }

    /// <summary>Takes over another's moment, and leaves it with memory to write in.</summary>
    public void TakeFrom(NoisePoint other)
    {
        double* state = StateVectors, wiener = WienerVectors;
        Clock = other.Clock;
        StateVectors = other.StateVectors;
        WienerVectors = other.WienerVectors;
        other.StateVectors = state;
        other.WienerVectors = wiener;
    }

    /// <summary>Moves back along the straight line from an earlier point, to a share of the way.</summary>
    public void DrawBack(NoisePoint start, double share)
    {
        Clock = start.Clock + (share * (Clock - start.Clock));
        Between(start.State, State, share, State);
        Between(start.Wiener, Wiener, share, Wiener);
    }

    public static void Between(ReadOnlySpan<double> start, ReadOnlySpan<double> end, double share, Span<double> result)
    {
        for (var one = 0; one < result.Length; one++)
        {
            result[one] = start[one] + (share * (end[one] - start[one]));
        }
    }
}
