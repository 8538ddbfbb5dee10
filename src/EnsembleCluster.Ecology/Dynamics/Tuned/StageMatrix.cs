using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Dynamics.Lanes;

namespace EnsembleCluster.Ecology.Dynamics.Tuned;

/// <summary>
/// I − τJ, for the Jacobian J at the last evaluation. Column j of J is in proportion to B_j, so the columns of rare
/// and of slow species are left out, and cost nothing to build, invert or apply.
/// </summary>
internal sealed unsafe class StageMatrix<T>
    where T : unmanaged, ILanes<T>
{
    // Measured: leaving out more columns than these allow shortens the steps by more than it saves.
    private const double Slight = 0.15;
    private const double Push = 0.2;

    private readonly PackedWeb<T> web;
    private readonly Rates<T> rates;
    private readonly GaussJordan<T> inversion;
    private readonly T* matrix, slots, passive, gain, relief, diagonal, weights, sum;
    private readonly int* chosen;
    private readonly T slight;
    private int count;

    public StageMatrix(PackedWeb<T> web, Rates<T> rates, double tolerance, Arena arena)
    {
        (this.web, this.rates, inversion, slight) = (web, rates, new(arena, web.Height), Slight * tolerance);
        matrix = arena.Take<T>(web.Height * web.Height * T.Count);
        slots = arena.Take<T>(web.Height);
        passive = arena.Take<T>(web.Height);
        gain = arena.Take<T>(web.Height);
        relief = arena.Take<T>(web.Height);
        diagonal = arena.Take<T>(web.Height);
        weights = arena.Take<T>(web.Height);
        sum = arena.Take<T>(web.Height);
        chosen = arena.Take<int>(web.Height * T.Count);
        for (var slot = 0; slot < web.Height * T.Count; slot++)
        {
            T.Write(slots, slot, slot);
        }
    }

    public int ColumnCount => count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Invert(T tau, T* slope)
    {
        Choose(tau, slope);
        for (var column = 0; column < count; column++)
        {
            Build(chosen[column], tau);
        }

        inversion.Invert(matrix, web.Height, chosen, count, slots);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Solve(T* right, T* solution)
    {
        Columns<T>.Sum(solution, web.Height, matrix, web.Height, chosen, count, right);
        for (nint v = 0; v < web.Height; v++)
        {
            solution[v] = T.Fma(right[v], passive[v], solution[v]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(T tau, T* slope)
    {
        var (web, r, height) = (this.web, rates, this.web.Height);
        for (nint v = 0; v < height; v++)
        {
            T attack = web.Appetite[v] * r.Hunger[v], hindrance = r.Biomass[v] * r.Interference;
            gain[v] = attack * (hindrance + 1) * r.Hunger[v];
            relief[v] = r.Pressure[v] * r.Hunger[v];
            diagonal[v] = (attack * r.Food[v] * hindrance * r.Hunger[v])
                + (r.Exposure[v] * r.Predation[v] * (r.Hill - 1))
                + (web.Crowding[v] * r.Biomass[v] * (1 - r.Competition));
            weights[v] = T.Fma(relief[v], web.Breadth[v], gain[v]);
        }

        // A column matters by its size times how far its species moves in the step, or could be pushed.
        web.ByPredator.Sum(sum, web.Consumers, web.ConsumerCount, weights);
        count = 0;
        for (var v = 0; v < height; v++)
        {
            var column = (sum[v] * r.Edible[v] * r.Hill) + (r.Pressure[v] * web.Breadth[v])
                + (web.Crowding[v] * r.Biomass[v]) + T.Abs(diagonal[v]);
            var row = (gain[v] * r.Food[v]) + (r.Exposure[v] * r.Predation[v]) + (T.Above(web.Crowding[v], 0) & 1);
            var weight = column * T.Fma(row, Push, T.Abs(slope[v])) * (tau * tau);
            var matters = T.Above(weight, slight);
            passive[v] = 1 - (matters & 1);
            count += BitOperations.PopCount(T.Signs(matters));
        }

        // The first passive slots make up the last block.
        var spare = -count & (GaussJordan<T>.Block - 1);
        count += spare;
        for (var slot = 0; spare > 0; slot++)
        {
            spare -= T.Read(passive, slot) != 0 ? 1 : 0;
            T.Write(passive, slot, 0);
        }

        var next = chosen;
        for (var v = 0; v < height; v++)
        {
            for (var bits = T.Signs(passive[v] - 0.5); bits != 0; bits &= bits - 1)
            {
                *next++ = (v * T.Count) + BitOperations.TrailingZeroCount(bits);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Build(int j, T tau)
    {
        var (web, r) = (this.web, rates);
        nint height = web.Height;
        T* column = matrix + (j * height), predators = web.ByPrey.Column(j), prey = web.ByPredator.Column(j);

        // More of j feeds its predators and, by sating them, relieves their other prey; it also eats and crowds.
        for (nint v = 0; v < height; v++)
        {
            weights[v] = predators[v] * relief[v];
        }

        web.ByPredator.Sum(column, web.PredatorsOf(j), web.PredatorCountOf(j), weights);
        var biomass = T.At(r.Biomass, j);
        T asFood = -tau * r.Hill * T.At(r.Edible, j);
        T asPredator = tau * T.At(r.Pressure, j) * (1 - (r.Interference * biomass * T.At(r.Hunger, j)));
        T asRival = j < web.Producers ? tau * r.Competition * biomass : 0;
        T own = 1 + (tau * T.At(diagonal, j));
        for (nint v = 0; v < height; v++)
        {
            var onPrey = T.Fma(column[v], asFood, prey[v] * asPredator) * r.Exposure[v];
            var rest = T.Fma(web.Crowding[v], asRival, own & T.Above(0.5, T.Abs(slots[v] - T.At(slots, j))));
            column[v] = T.Fma(predators[v] * gain[v], asFood, rest) + onPrey;
        }
    }
}
