namespace EnsembleCluster.Ecology.Numerics.Ode;

/// <summary>Dormand and Prince's explicit 5(4) pair, with the test for stiffness of Hairer and Wanner.</summary>
internal sealed class DormandPrince(OdeSystem system, int size) : Stepper(system, size)
{
    public static readonly double[][] Tableau =
    [
        [1.0 / 5],
        [3.0 / 40, 9.0 / 40],
        [44.0 / 45, -56.0 / 15, 32.0 / 9],
        [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729],
        [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656],
        [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84],
    ];

    public static readonly double[] ErrorWeights =
        [71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40];

    private readonly double[][] slopes = [.. ErrorWeights.Select(_ => new double[size])];
    private readonly double[] lastStage = new double[size], errors = new double[size];
    private bool started;

    public override int ErrorOrder => 5;

    public override int Cost => 1;

    public override double Try(double[] state, double step)
    {
        if (!started)
        {
            System.Slope(state, slopes[0]);
            started = true;
        }

        for (var stage = 0; stage < Tableau.Length; stage++)
        {
            var point = stage == Tableau.Length - 1 ? Next : lastStage;
            state.CopyTo(point.AsSpan());
            AddStages(point, step, Tableau[stage], slopes);
            System.Slope(point, slopes[stage + 1]);
        }

        Array.Clear(errors);
        AddStages(errors, step, ErrorWeights, slopes);
        return Relative(errors, state);
    }

    public override void Accept() => (slopes[0], slopes[6]) = (slopes[6], slopes[0]);

    /// <summary>
    /// Whether the fastest rate in the system, judged from the last two stages, held the last attempt back. The method
    /// is stable up to 3.3, but a fast variable that follows a slow one spoils its accuracy well before that.
    /// </summary>
    public bool IsStiffAt(double step)
    {
        double slopeGap = 0, stateGap = 0;
        for (var i = 0; i < Next.Length; i++)
        {
            var scale = System.Scale(i, Next[i]);
            slopeGap = Math.Max(slopeGap, Math.Abs(slopes[6][i] - slopes[5][i]) / scale);
            stateGap = Math.Max(stateGap, Math.Abs(Next[i] - lastStage[i]) / scale);
        }

        return step * slopeGap > stateGap;
    }
}
