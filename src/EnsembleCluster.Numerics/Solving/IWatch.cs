namespace EnsembleCluster.Numerics.Solving;

/// <summary>Looks between the moments at which a step samples a model, for switches, pulses and fast waves.</summary>
internal interface IWatch
{
    /// <summary>A limit on the next step, whatever its error.</summary>
    double LongestStep { get; }

    /// <summary>What time alone puts in the way of a step that is yet to be tried.</summary>
    Sighting Foresee(IPath path);

    /// <summary>What lies along a step that has been tried.</summary>
    Sighting Survey(IPath path);

    /// <summary>The share of a step up to which the outputs are smooth, from a given one on.</summary>
    double OutputsAreSmoothUntil(IPath path, double from, double to);

    /// <summary>Follows each move of the state. Returns whether the rates at its end no longer hold.</summary>
    /// <param name="state">The slots. Only a model with switches reads them, and it is in double precision.</param>
    /// <param name="hasJumped">Whether the move ended at a switch or with a loss.</param>
    bool Arrive(double clock, Span<double> state, bool hasJumped);

    /// <summary>Follows a <see cref="Problem.NextCorner"/>, at which any switch may have flipped.</summary>
    void TurnCorner(double clock, ReadOnlySpan<double> state);
}

/// <param name="Share">How much of the step can stand.</param>
/// <param name="IsSwitch">Whether a switch flips there.</param>
/// <param name="IsBlind">Whether the step's samples may have missed something, so that none of it can stand.</param>
/// <param name="Room">About how many times as long the step could have been without that.</param>
internal readonly record struct Sighting(double Share, bool IsSwitch, bool IsBlind, double Room)
{
    public static Sighting Clear => new(1, IsSwitch: false, IsBlind: false, double.PositiveInfinity);
}

/// <summary>The clock and the slots along a step, by its shares from 0 to 1. A slot that is not known is NaN.</summary>
internal interface IPath
{
    double Length { get; }

    double ClockAt(double share);

    void Read(double share, Span<double> slots);

    /// <summary>A slot's ends over a stretch, and bounds on its slope with the stretch as the unit of length.</summary>
    (double Start, double End, double LeastSlope, double MostSlope) Over(int slot, double from, double to);
}
