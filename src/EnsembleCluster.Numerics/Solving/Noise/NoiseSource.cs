namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>One Wiener process, or one Ornstein–Uhlenbeck process of variance 1.</summary>
/// <param name="Slot">The variable through which the equations read it.</param>
/// <param name="Key">Names its random numbers.</param>
/// <param name="CorrelationTime">Null for a Wiener process.</param>
internal readonly record struct NoiseSource(int Slot, ulong Key, double? CorrelationTime)
{
    /// <summary>The standard normal number that belongs to a time.</summary>
    public double NormalAt(double clock)
    {
        var time = clock == 0 ? Dyadic.Zero : Dyadic.Of(clock);
        return Philox.Normal(Key, time.Counter, time.Row);
    }

    /// <summary>The weight of each end in the mean of an interval's middle, and the deviation about it.</summary>
    /// <param name="reach">From the middle to each end.</param>
    public (double Weight, double Deviation) Between(double reach)
    {
        if (CorrelationTime is not { } time)
        {
            return (0.5, Math.Sqrt(reach / 2));
        }

        var correlation = Portable.Exp(-reach / time);
        return (correlation / (1 + (correlation * correlation)), Math.Sqrt(Portable.Tanh(reach / time)));
    }

    /// <summary>The same, for a value that is drawn given only one other, which is this far off.</summary>
    public (double Weight, double Deviation) Beyond(double gap) => CorrelationTime is { } time
        ? (Portable.Exp(-gap / time), Math.Sqrt(-Portable.ExpM1(-2 * gap / time)))
        : (1, Math.Sqrt(gap));
}
