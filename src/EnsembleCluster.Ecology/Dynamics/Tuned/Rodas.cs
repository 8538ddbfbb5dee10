using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Dynamics.Lanes;

namespace EnsembleCluster.Ecology.Dynamics.Tuned;

/// <summary>
/// Rodas5P (Steinebach 2023): a Rosenbrock method of order 5, stable at any step, with an error estimate and a
/// continuous solution of order 4.
/// </summary>
internal sealed unsafe class Rodas<T>(PackedWeb<T> web, Rates<T> rates, StepCurve<T> curve, Arena arena)
    where T : unmanaged, ILanes<T>
{
    private const int Stages = 8;
    private const float Gamma = 0.21193756f;

    private readonly StageMatrix<T> matrix = new(web, rates, arena);
    private readonly T* increments = arena.Take<T>(Stages * web.Height);
    private readonly T* point = arena.Take<T>(web.Height);
    private readonly T* memory = arena.Take<T>(web.Height);
    private readonly T* right = arena.Take<T>(web.Height);

    public int Count => matrix.Count;

    // The lower triangles, by rows, of the paper's a and C.
    private static ReadOnlySpan<float> A =>
    [
        3,
        2.8493944f, 0.45842242f,
        -6.9540285f, 2.489845f, -10.358996f,
        2.8029986f, 0.50724647f, -0.39883125f, -0.047211872f,
        -7.5028464f, 2.5618461f, -11.62754f, -0.18268768f, 0.030198172f,
        -7.5028464f, 2.5618461f, -11.62754f, -0.18268768f, 0.030198172f, 1,
        -7.5028464f, 2.5618461f, -11.62754f, -0.18268768f, 0.030198172f, 1, 1,
    ];

    private static ReadOnlySpan<float> C =>
    [
        -14.155112f,
        -17.97296f, -2.8596933f,
        147.1215f, -1.412214f, 71.6894f,
        165.43517f, -0.45928235f, 42.909383f, -5.9619867f,
        24.854865f, -3.0009227f, 47.49311f, 5.58142f, -0.6610692f,
        30.912732f, -3.1208243f, 77.79955f, 34.28646f, -19.097331f, -28.087943f,
        37.80277f, -3.257197f, 112.26919f, 66.93472f, -40.06619f, -54.667803f, -9.488617f,
    ];

    // For each stage, its part in the curve's bow, skew and twist.
    private static ReadOnlySpan<float> H =>
    [
        25.948787f, -9.9156885f, 11.419904f,
        -2.5579725f, -0.96899446f, 2.8879645f,
        10.433815f, 3.0438037f, 72.92138f,
        -2.3679251f, -24.495225f, 80.12512f,
        0.52494854f, 20.176138f, -52.07287f,
        1.1241088f, 15.980664f, -59.789936f,
        0.42728762f, -6.7890403f, -0.15582684f,
        -0.17202221f, -6.710236f, 4.883087f,
    ];

    /// <summary>Fills in the curve of one step from its start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Try(float step)
    {
        nint height = web.Height;
        rates.Evaluate(curve.Start, right);
        matrix.Invert(Gamma * step, right);
        for (nint v = 0; v < height; v++)
        {
            memory[v] = 0;
        }

        for (var stage = 0; ; stage++)
        {
            for (nint v = 0; v < height; v++)
            {
                right[v] = T.Fma(right[v], Gamma * step, memory[v]);
            }

            matrix.Solve(right, increments + (stage * height));
            if (stage == Stages - 1)
            {
                break;
            }

            Advance(stage + 1, height);
            rates.Evaluate(point, right);
        }

        Finish(height);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(int stages, nint height)
    {
        var row = stages * (stages - 1) / 2;
        for (nint v = 0; v < height; v++)
        {
            T change = 0, recalled = 0;
            for (var stage = 0; stage < stages; stage++)
            {
                var increment = increments[(stage * height) + v];
                change = T.Fma(increment, A[row + stage], change);
                recalled = T.Fma(increment, C[row + stage], recalled);
            }

            curve.Change[v] = change;
            point[v] = curve.Start[v] + change;
            memory[v] = recalled * Gamma;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Finish(nint height)
    {
        for (nint v = 0; v < height; v++)
        {
            T bow = 0, skew = 0, twist = 0, increment = 0;
            for (var stage = 0; stage < Stages; stage++)
            {
                increment = increments[(stage * height) + v];
                bow = T.Fma(increment, H[3 * stage], bow);
                skew = T.Fma(increment, H[(3 * stage) + 1], skew);
                twist = T.Fma(increment, H[(3 * stage) + 2], twist);
            }

            curve.Bow[v] = bow;
            curve.Skew[v] = skew;
            curve.Twist[v] = twist;
            curve.Error[v] = increment;
            curve.Change[v] += increment;
        }
    }
}
