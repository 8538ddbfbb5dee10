using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>Shows a step under noise to observers or to events.</summary>
/// <param name="inside">
/// Solves for moments between the ends, on the noise's own path. Null puts them on the straight line, which is quick.
/// </param>
internal sealed unsafe class RoughStep<T>(
    Course course, INoisyModel model, NoisePoint start, NoiseScheme taken, NoiseScheme? inside, Arena arena) : IStep
    where T : unmanaged, ILanes<T>
{
    private readonly int logarithms = course.Problem.Logarithms;
    private readonly int[] amountVariables = [.. Enumerable.Range(0, course.Problem.Logarithms)];
    private readonly double* amounts = NoisePoint.Vectors(course.Problem.Logarithms, arena);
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

    public RoughStep<T> Spanning(double time, double end)
    {
        (Time, Length, Share, End) = (time, end - time, 1, end);
        return this;
    }

    /// <summary>Cuts it short.</summary>
    public RoughStep<T> UpTo(double share)
    {
        (Share, End) = (share, share < 1 ? Math.Min(Time + (share * Length), End) : End);
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Amounts(double share)
    {
        Span<double> results = new(amounts, logarithms);
        StateAt(share)[..logarithms].CopyTo(results);
        for (var vector = (T*)amounts; vector < amounts + logarithms; vector++)
        {
            *vector = Exponential<T>.Of(*vector, -700);
        }

        return results;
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

    private ReadOnlySpan<double> StateAt(double share)
    {
        var clock = ClockAt(share);
        if (share >= 1 || (inside is not null && clock <= start.Clock))
        {
            return share >= 1 ? taken.End.State : start.State;
        }

        if (inside is not null)
        {
            taken.Drains.CopyTo(inside.Drains);
            inside.Take<T>(start, clock);
            if (Array.TrueForAll(inside.End.State.ToArray(), double.IsFinite))
            {
                return inside.End.State;
            }
        }

        NoisePoint.Between(start.State, taken.End.State, share, onLine);
        return onLine;
    }
}
