using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving;

/// <summary>Shows a step's curve to observers, who know nothing of vectors.</summary>
internal sealed unsafe class KeptStep<T>(
    Model<T> model, StepCurve<T> curve, Crossings<T> crossings, StepClock clock, Arena arena) : IStep
    where T : unmanaged, ILanes<T>
{
    private readonly double* amounts = arena.Take<double>(model.Height * T.Count);
    private readonly T* point = arena.Take<T>(model.Height);
    private StepPath<T>? path;

    public double Time => clock.Time;

    public double Length { get; private set; }

    public double Share { get; private set; }

    public double End { get; private set; }

    public double Unit => model.Unit;

    public ReadOnlySpan<int> AmountVariables => new(model.Variables, model.Logarithms);

    public IPath Path => (path ??= new(curve, clock)).Tried(Length);

    public void Describe(double length, double share, double end)
    {
        Length = length;
        Share = share;
        End = end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Amounts(double share)
    {
        for (var v = 0; v * T.Count < model.Logarithms; v++)
        {
            Exponential<T>.Widely(model.State[v] + curve.ChangeBy(share, v), amounts + (v * T.Count));
        }

        return new(amounts, model.Logarithms);
    }

    public void Read(double share, Span<double> values)
    {
        values.Clear();
        model.Read(PointAt(share), values);
    }

    public double UnbrokenUntil(double from)
    {
        var until = Share;
        foreach (var loss in crossings.Found)
        {
            until = loss.Share > from ? Math.Min(until, loss.Share) : until;
        }

        return until;
    }

    public double OutputsAreSmoothUntil(double from)
    {
        var until = UnbrokenUntil(from);
        return model.Watch?.OutputsAreSmoothUntil(Path, from, until) ?? until;
    }

    public void Outputs(double share, Span<double> outputs) =>
        model.Outputs(clock.At(Length * share), PointAt(share), outputs);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T* PointAt(double share)
    {
        for (nint v = 0; v < model.Height; v++)
        {
            point[v] = model.State[v] + curve.ChangeBy(share, v);
        }

        foreach (var crossing in crossings.Found)
        {
            if (crossing.Share <= share)
            {
                T.Write(point, crossing.Slot, Logarithm.Gone);
            }
        }

        return point;
    }
}
