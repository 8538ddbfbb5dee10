namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>A moment of a noisy course.</summary>
internal sealed class NoisePoint(int slots, int whites)
{
    public double Clock { get; set; }

    /// <summary>As an <see cref="INoisyModel"/> takes it.</summary>
    public double[] State { get; } = new double[slots];

    /// <summary>How much of each Wiener process the state has felt.</summary>
    public double[] Wiener { get; } = new double[whites];

    /// <summary>Turns a state into the problem's values. The two may be one array.</summary>
    public static void ToValues(ReadOnlySpan<double> state, int logarithms, Span<double> values)
    {
        state.CopyTo(values);
        for (var one = 0; one < logarithms; one++)
        {
            values[one] = Portable.Exp(values[one]);
        }
    }

    public void CopyFrom(NoisePoint other)
    {
        Clock = other.Clock;
        other.State.CopyTo(State, 0);
        other.Wiener.CopyTo(Wiener, 0);
    }

    /// <summary>Moves back along the straight line from an earlier point, to a share of the way.</summary>
    public void DrawBack(NoisePoint start, double share)
    {
        Clock = start.Clock + (share * (Clock - start.Clock));
        Between(start.State, State, share, State);
        Between(start.Wiener, Wiener, share, Wiener);
    }

    public static void Between(double[] start, double[] end, double share, double[] result)
    {
        for (var one = 0; one < result.Length; one++)
        {
            result[one] = start[one] + (share * (end[one] - start[one]));
        }
    }
}
