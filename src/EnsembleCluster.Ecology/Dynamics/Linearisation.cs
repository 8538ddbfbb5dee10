using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Numerics.Solving.Lanes;
using Doubles = EnsembleCluster.Numerics.Solving.Lanes.PortableLanes<double>;

namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>A web's equations near one state.</summary>
/// <param name="Rates">d ln B / dt for each species, or 0 if it is absent, and then d/dt of each other state.</param>
/// <param name="Variables">
/// The living species in rising order, and then the other states, by place in the rates.
/// </param>
/// <param name="Jacobian">Among those variables: entry [i, j] is ∂(dB_i/dt) / ∂B_j, in B and not in ln B.</param>
internal sealed record Linearisation(double[] Rates, int[] Variables, double[,] Jacobian)
{
    // So tight that no species is too rare to count.
    private const double Tolerance = 1e-200;

    /// <summary>Whether a rule holds the state on a threshold, where no Jacobian gives its stability.</summary>
    public bool IsOnSwitch { get; init; }

    public static unsafe Linearisation At(WebDynamics dynamics, WebState state, bool withJacobian)
    {
        var values = state.Values;
        var problem = dynamics.ProblemFor(state, 1);
        var logarithms = problem.Logarithms;
        using var arena = new Arena();
        var model = problem.Lay<Doubles>(new(state.Clock, values, []), Tolerance, arena);
        var slope = arena.Take<Doubles>(model.Height);
        model.Rates(state.Clock, model.State, slope);

        var rates = new double[values.Length];
        var slots = new int[values.Length];
        for (var slot = 0; slot < model.Slots; slot++)
        {
            rates[model.Variables[slot]] = Doubles.Read(slope, slot);
            slots[model.Variables[slot]] = slot;
        }

        if (!withJacobian)
        {
            return new(rates, [], new double[0, 0]);
        }

        var bySlot = model.StageMatrix?.Jacobian(state.Clock, slope)
            ?? throw new NumericalFailureException($"The model's {values.Length} states are too many for a Jacobian.");
        int[] variables = [.. Enumerable.Range(0, values.Length).Where(i => i >= logarithms || values[i] > 0)];
        var jacobian = new double[variables.Length, variables.Length];
        double Scale(int variable) => variable < logarithms ? values[variable] : 1;
        foreach (var (row, i) in variables.Index())
        {
            foreach (var (column, j) in variables.Index())
            {
                jacobian[row, column] = bySlot[slots[i], slots[j]] * Scale(i) / Scale(j);
            }

            jacobian[row, row] += i < logarithms ? rates[i] : 0;
        }

        return new(rates, variables, jacobian) { IsOnSwitch = model.IsOnSwitch };
    }
}
