using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Dynamics.Lanes;
using static EnsembleCluster.Ecology.Dynamics.Tuned.RodasTableau;

namespace EnsembleCluster.Ecology.Dynamics.Tuned;

/// <summary>Rodas5P, a Rosenbrock method of order 5 that is stable at any step, for slow dynamics.</summary>
internal sealed unsafe class Rodas<T>(
    PackedWeb<T> web, Rates<T> rates, StepCurve<T> curve, double tolerance, Arena arena)
    where T : unmanaged, ILanes<T>
{
    private readonly StageMatrix<T> matrix = new(web, rates, tolerance, arena);
    private readonly T* a = arena.Copy<T>(A), c = arena.Copy<T>(C), outputs = arena.Copy<T>(Outputs);
    private readonly T* increments = arena.Take<T>(Stages * web.Height);
    private readonly T* point = arena.Take<T>(web.Height), memory = arena.Take<T>(web.Height);
    private readonly T* right = arena.Take<T>(web.Height);

    /// <summary>About how many explicit steps cost as much as this method's last one.</summary>
    public double Cost => 1.3 + (matrix.ColumnCount * matrix.ColumnCount / (32.0 * web.Slots));

    /// <summary>Fills in the curve of one step from its start, and returns the largest error in any ln B.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Try(double step)
    {
        nint height = web.Height;
        T tau = Gamma * step;
        rates.Evaluate(curve.Start, right);
        matrix.Invert(tau, right);
        for (nint v = 0; v < height; v++)
        {
            right[v] *= tau;
        }

        matrix.Solve(right, increments);
        for (nint stage = 1; stage < Stages; stage++)
        {
            Advance(stage, height);
            rates.Evaluate(point, right);
            for (nint v = 0; v < height; v++)
            {
                right[v] = T.Fma(right[v], tau, memory[v]);
            }

            matrix.Solve(right, increments + (stage * height));
        }

        return Finish(height);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(nint stages, nint height)
    {
        var row = (stages * (stages - 1)) >> 1;
        for (nint v = 0; v < height; v++)
        {
            T change = 0, recalled = 0;
            for (nint stage = 0; stage < stages; stage++)
            {
                var increment = increments[(stage * height) + v];
                change = T.Fma(increment, T.At(a, row + stage), change);
                recalled = T.Fma(increment, T.At(c, row + stage), recalled);
            }

            curve.Change[v] = change;
            point[v] = curve.Start[v] + change;
            memory[v] = recalled * Gamma;
        }
    }

    // The last increment is both the last term of the change and the estimate of its error.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Finish(nint height)
    {
        T error = 0;
        for (nint v = 0; v < height; v++)
        {
            T bow = 0, skew = 0, twist = 0, increment = 0;
            for (nint stage = 0; stage < Stages; stage++)
            {
                increment = increments[(stage * height) + v];
                bow = T.Fma(increment, T.At(outputs, 3 * stage), bow);
                skew = T.Fma(increment, T.At(outputs, (3 * stage) + 1), skew);
                twist = T.Fma(increment, T.At(outputs, (3 * stage) + 2), twist);
            }

            curve.Bow[v] = bow;
            curve.Skew[v] = skew;
            curve.Twist[v] = twist;
            curve.Change[v] += increment;
            error = T.Worse(error, T.Abs(increment));
        }

        return T.Worst(error);
    }
}
