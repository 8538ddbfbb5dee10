namespace EnsembleCluster.Equations;

/// <summary>A forcing from one corner up to the next, where it is a straight line.</summary>
/// <param name="Value">At the start.</param>
/// <param name="Goal">What it reaches at the end, before any jump there.</param>
internal readonly record struct ForcingPiece(double Start, double End, double Value, double Goal)
{
    public double Slope { get; } = Value == Goal ? 0 : (Goal - Value) / (End - Start);

    /// <summary>Rounding never takes it past its ends, where a root of it might have no value.</summary>
    public double At(double time) => Slope == 0
        ? Value
        : Math.Clamp(Value + ((time - Start) * Slope), Math.Min(Value, Goal), Math.Max(Value, Goal));
}
