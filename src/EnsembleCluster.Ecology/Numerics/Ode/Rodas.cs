using MathNet.Numerics.Providers.LinearAlgebra;

namespace EnsembleCluster.Ecology.Numerics.Ode;

/// <summary>Hairer and Wanner's RODAS: an L-stable Rosenbrock method of order 4, on a differenced Jacobian.</summary>
internal sealed class Rodas(OdeSystem system, int size) : Stepper(system, size)
{
    private const double Gamma = 0.25;

    // Row i of A places stage i, and row i of C couples it to the stages before it.
    private static readonly double[][] A =
    [
        [],
        [1.544],
        [0.9466785280815826, 0.2557011698983284],
        [3.314825187068521, 2.896124015972201, 0.9986419139977817],
        [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950],
        [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950, 1],
    ];

    private static readonly double[][] C =
    [
        [],
        [-5.6688],
        [-2.430093356833875, -0.2063599157091915],
        [-0.1073529058151375, -9.594562251023355, -20.47028614809616],
        [7.496443313967647, -10.24680431464352, -33.99990352819905, 11.70890893206160],
        [8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054],
    ];

    private readonly double[][] stages = [.. A.Select(_ => new double[size])];
    private readonly double[] jacobian = new double[size * size], factors = new double[size * size];
    private readonly int[] pivots = new int[size];
    private bool jacobianIsCurrent;

    public override int ErrorOrder => 4;

    public override int Cost => 1 + (Next.Length / 4);

    public override double Try(double[] state, double step)
    {
        if (!jacobianIsCurrent)
        {
            Differentiate(state);
        }

        for (var place = 0; place < factors.Length; place++)
        {
            factors[place] = (place % (state.Length + 1) == 0 ? 1 / (Gamma * step) : 0) - jacobian[place];
        }

        ManagedLinearAlgebraProvider.Instance.LUFactor(factors, state.Length, pivots);
        for (var stage = 0; stage < stages.Length; stage++)
        {
            state.CopyTo(Next.AsSpan());
            AddStages(Next, 1, A[stage], stages);
            System.Slope(Next, stages[stage]);
            AddStages(stages[stage], 1 / step, C[stage], stages);
            ManagedLinearAlgebraProvider.Instance.LUSolveFactored(1, factors, state.Length, pivots, stages[stage]);
        }

        // The last stage corrects a result of order 3, and so is the estimate of the error.
        for (var i = 0; i < state.Length; i++)
        {
            Next[i] += stages[^1][i];
        }

        return Relative(stages[^1], state);
    }

    public override void Accept() => jacobianIsCurrent = false;

    // Central differences, column by column.
    private void Differentiate(double[] state)
    {
        var (above, below) = (stages[0], stages[1]);
        state.CopyTo(Next.AsSpan());
        for (var column = 0; column < state.Length; column++)
        {
            var nudge = 1e-5 * System.Scale(column, state[column]);
            Next[column] = state[column] + nudge;
            System.Slope(Next, above);
            Next[column] = state[column] - nudge;
            System.Slope(Next, below);
            Next[column] = state[column];
            for (var row = 0; row < state.Length; row++)
            {
                jacobian[(column * state.Length) + row] = (above[row] - below[row]) / (2 * nudge);
            }
        }

        jacobianIsCurrent = true;
    }
}
