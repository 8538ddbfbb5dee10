namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>Shows a step under noise to observers or to events.</summary>
/// <param name="inside">
/// Solves for moments between the ends, on the noise's own path. Null puts them on the straight line, which is quick.
/// </param>
internal sealed class RoughStep(
    Course course, INoisyModel model, NoisePoint start, NoiseScheme taken, NoiseScheme? inside) : IStep
{
    private readonly int logarithms = course.Problem.Logarithms;
    private readonly int[] amountVariables = [.. Enumerable.Range(0, course.Problem.Logarithms)];
    private readonly double[] amounts = new double[course.Problem.Logarithms];
    private readonly double[] onLine = new double[course.Start.Length];
    private Bridge? bridge;

    public double Time { get; private set; }

    public double Length { get; private set; }

    public double Share { get; private set; }

    public double End { get; private set; }

    public double Unit => 1;

    public bool IsFinal => true;

    public bool IsRough => true;

    public ReadOnlySpan<int> AmountVariables => amountVariables;

    public RoughStep Spanning(double time, double end)
    {
        (Time, Length, Share, End) = (time, end - time, 1, end);
        return this;
    }

    /// <summary>Cuts it short.</summary>
    public RoughStep UpTo(double share)
    {
        (Share, End) = (share, share < 1 ? Math.Min(Time + (share * Length), End) : End);
        return this;
    }

    public ReadOnlySpan<double> Amounts(double share)
    {
        NoisePoint.ToValues(StateAt(share).AsSpan(0, logarithms), logarithms, amounts);
        return amounts;
    }

    public void Read(double share, Span<double> values) => NoisePoint.ToValues(StateAt(share), logarithms, values);

    // Steps end where time makes an output jump.
    public double OutputsAreSmoothUntil(double from) => 1;

    public void Outputs(double share, Span<double> outputs)
    {
        if (share is > 0 and < 1)
        {
            model.Outputs(ClockAt(share), StateAt(share), outputs);
            return;
        }

        // An end is read from just inside, since t or a clock may flip a switch there.
        var (from, to) = (start.Clock, taken.End.Clock);
        var inward = Math.Clamp((NoiseScheme.After(from) - from) / (to - from), 1e-7, 0.5);
        NoisePoint.Between(start.State, taken.End.State, Math.Abs(share - inward), onLine);
        model.Outputs(ClockAt(Math.Abs(share - inward)), onLine, outputs);
    }

    public (double Lowest, double Highest) Widen(ReadOnlySpan<int> variables, double lowest, double highest) =>
        (bridge ??= new(model.Layout, logarithms)).Widen(start, taken, variables, lowest, highest);

    private double ClockAt(double share) => start.Clock + (share * (taken.End.Clock - start.Clock));

    private double[] StateAt(double share)
    {
        var clock = ClockAt(share);
        if (share >= 1 || (inside is not null && clock <= start.Clock))
        {
            return share >= 1 ? taken.End.State : start.State;
        }

        if (inside is not null)
        {
            inside.Drains = taken.Drains;
            inside.Take(start, clock);
            if (Array.TrueForAll(inside.End.State, double.IsFinite))
            {
                return inside.End.State;
            }
        }

        NoisePoint.Between(start.State, taken.End.State, share, onLine);
        return onLine;
    }
}
