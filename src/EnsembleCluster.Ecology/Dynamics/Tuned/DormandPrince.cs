using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Dynamics.Lanes;

namespace EnsembleCluster.Ecology.Dynamics.Tuned;

/// <summary>Dormand and Prince's explicit 5(4) pair, with Shampine's continuous solution.</summary>
internal sealed unsafe class DormandPrince<T>(PackedWeb<T> web, Rates<T> rates, StepCurve<T> curve, Arena arena)
    where T : unmanaged, ILanes<T>
{
    private readonly T* slopes = arena.Take<T>(7 * web.Height);
    private readonly T* point = arena.Take<T>(web.Height);
    private readonly T* sixthPoint = arena.Take<T>(web.Height);

    private static ReadOnlySpan<float> A =>
    [
        1f / 5,
        3f / 40, 9f / 40,
        44f / 45, -56f / 15, 32f / 9,
        19372f / 6561, -25360f / 2187, 64448f / 6561, -212f / 729,
        9017f / 3168, -355f / 33, 46732f / 5247, 49f / 176, -5103f / 18656,
        35f / 384, 0, 500f / 1113, 125f / 192, -2187f / 6784, 11f / 84,
    ];

    // For each stage, its part in the error and in the curve's quartic term.
    private static ReadOnlySpan<float> E =>
    [
        71f / 57600, -1.1270176f,
        0, 0,
        -71f / 16695, 2.6754245f,
        71f / 1920, -5.685527f,
        -17253f / 339200, 3.5219324f,
        22f / 525, -1.7672813f,
        -1f / 40, 2.382469f,
    ];

    /// <summary>The last step times the fastest rate of relaxation that it met. The method is stable up to 3.3.</summary>
    public float Stiffness { get; private set; }

    /// <summary>Must precede the first step, and any step from where the last one did not end.</summary>
    public void Restart() => rates.Evaluate(curve.Start, slopes);

    /// <summary>Takes the last step's final slope as the next one's first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Continue()
    {
        for (nint v = 0, height = web.Height; v < height; v++)
        {
            slopes[v] = slopes[(6 * height) + v];
        }
    }

    /// <summary>Fills in the curve of one step from its start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Try(float step)
    {
        nint height = web.Height;
        for (int stages = 1, row = 0; stages <= 6; row += stages++)
        {
            var target = stages == 5 ? sixthPoint : point;
            for (nint v = 0; v < height; v++)
            {
                T slope = 0;
                for (var stage = 0; stage < stages; stage++)
                {
                    slope = T.Fma(slopes[(stage * height) + v], A[row + stage], slope);
                }

                curve.Change[v] = slope * step;
                target[v] = T.Fma(slope, step, curve.Start[v]);
            }

            rates.Evaluate(target, slopes + (stages * height));
        }

        Finish(step, height);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Finish(float step, nint height)
    {
        T apart = 0, response = 0;
        for (nint v = 0; v < height; v++)
        {
            T error = 0, quartic = 0;
            for (var stage = 0; stage < 7; stage++)
            {
                error = T.Fma(slopes[(stage * height) + v], E[2 * stage], error);
                quartic = T.Fma(slopes[(stage * height) + v], E[(2 * stage) + 1], quartic);
            }

            T change = curve.Change[v], last = slopes[(6 * height) + v];
            var bow = curve.Bow[v] = (slopes[v] * step) - change;
            curve.Skew[v] = T.Fma(quartic - last, step, change - bow);
            curve.Twist[v] = quartic * -step;
            curve.Error[v] = error * step;
            apart = T.Worse(apart, T.Abs(point[v] - sixthPoint[v]));
            response = T.Worse(response, T.Abs(last - slopes[(5 * height) + v]));
        }

        Stiffness = step * T.Worst(response) / (T.Worst(apart) + 1e-6f);
    }
}
