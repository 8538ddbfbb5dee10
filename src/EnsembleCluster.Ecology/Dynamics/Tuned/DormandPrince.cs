using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Dynamics.Lanes;
using static EnsembleCluster.Ecology.Dynamics.Tuned.DormandPrinceTableau;

namespace EnsembleCluster.Ecology.Dynamics.Tuned;

/// <summary>Dormand and Prince's explicit method of order 8, for where the dynamics are fast.</summary>
internal sealed unsafe class DormandPrince<T>(PackedWeb<T> web, Rates<T> rates, StepCurve<T> curve, Arena arena)
    where T : unmanaged, ILanes<T>
{
    private readonly T* a = arena.Copy<T>(A), outputs = arena.Copy<T>(Outputs);
    private readonly T* slopes = arena.Take<T>((Stages + 1) * web.Height);
    private readonly T* point = arena.Take<T>(web.Height), pointBefore = arena.Take<T>(web.Height);

    /// <summary>The last step times the fastest rate of relaxation that it met. The method is stable up to 6.</summary>
    public double Stiffness { get; private set; }

    /// <summary>Fills in the curve of one step from its start, and returns the largest error in any ln B.</summary>
    /// <param name="continues">Whether the step starts just where this method's last one ended.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Try(double step, bool continues)
    {
        nint height = web.Height;
        T length = step;
        if (continues)
        {
            for (nint v = 0; v < height; v++)
            {
                slopes[v] = slopes[(Stages * height) + v];
            }
        }
        else
        {
            rates.Evaluate(curve.Start, slopes);
        }

        for (nint stages = 1, row = 0; stages <= Stages; row += stages++)
        {
            var target = stages == Stages - 1 ? pointBefore : point;
            for (nint v = 0; v < height; v++)
            {
                // From the sixth stage on, the second and third slopes have no part.
                var slope = slopes[v] * T.At(a, row);
                for (nint stage = stages < 5 ? 1 : 3; stage < stages; stage++)
                {
                    slope = T.Fma(slopes[(stage * height) + v], T.At(a, row + stage), slope);
                }

                curve.Change[v] = slope * length;
                target[v] = T.Fma(slope, length, curve.Start[v]);
            }

            rates.Evaluate(target, slopes + (stages * height));
        }

        return Finish(step, height);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Finish(double step, nint height)
    {
        T length = step, worstFifth = 0, worstThird = 0, apart = 0, response = 0;
        for (nint v = 0; v < height; v++)
        {
            T fifth = 0, third = 0, middle = 0;
            for (nint stage = 0; stage <= Stages; stage += stage == 0 ? 5 : 1)
            {
                var slope = slopes[(stage * height) + v];
                fifth = T.Fma(slope, T.At(outputs, 3 * stage), fifth);
                third = T.Fma(slope, T.At(outputs, (3 * stage) + 1), third);
                middle = T.Fma(slope, T.At(outputs, (3 * stage) + 2), middle);
            }

            var last = slopes[(Stages * height) + v];
            curve.Fit(v, slopes[v] * length, middle * length, last * length);
            worstFifth = T.Worse(worstFifth, T.Abs(fifth));
            worstThird = T.Worse(worstThird, T.Abs(third));
            apart = T.Worse(apart, T.Abs(point[v] - pointBefore[v]));
            response = T.Worse(response, T.Abs(last - slopes[((Stages - 1) * height) + v]));
        }

        Stiffness = step * T.Worst(response) / (T.Worst(apart) + 1e-30);
        var (fine, coarse) = (T.Worst(worstFifth), T.Worst(worstThird));
        return step * fine * fine / Math.Sqrt((fine * fine) + (0.01 * coarse * coarse) + 1e-100);
    }
}
