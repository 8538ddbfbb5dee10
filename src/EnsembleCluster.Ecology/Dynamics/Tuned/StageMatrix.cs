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
    private readonly PackedWeb<T> web;
    private readonly Rates<T> rates;
    private readonly GaussJordan<T> inversion;
    private readonly T* matrix, slots, passive, gain, relief, diagonal, weights, sum;
    private readonly int* chosen;
    private int count;

    public StageMatrix(PackedWeb<T> web, Rates<T> rates, Arena arena)
    {
        (this.web, this.rates, inversion) = (web, rates, new(arena, web.Height));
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
            ((float*)slots)[slot] = slot;
        }
    }

    public int Count => count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Invert(float tau, T* slope)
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
        Columns<T>.Sum(solution, matrix, web.Height, chosen, count, right);
        for (nint v = 0; v < web.Height; v++)
        {
            solution[v] += right[v] & passive[v];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(float tau, T* slope)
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
        Columns<T>.Sum(sum, web.ByPredator, height, web.Consumers, web.ConsumerCount, weights);
        count = 0;
        for (var v = 0; v < height; v++)
        {
            var column = (sum[v] * r.Edible[v] * r.Hill) + (r.Pressure[v] * web.Breadth[v])
                + (web.Crowding[v] * r.Biomass[v]) + T.Abs(diagonal[v]);
            var row = (gain[v] * r.Food[v]) + (r.Exposure[v] * r.Predation[v]) + (T.Above(web.Crowding[v], 0) & 1f);
            var weight = column * T.Fma(row, 0.1f, T.Abs(slope[v])) * (tau * tau);
            passive[v] = T.Above(1e-3f * 1e-3f, weight);
            for (var bits = T.Signs(passive[v]) ^ ((1u << T.Count) - 1); bits != 0; bits &= bits - 1)
            {
                count++;
            }
        }

        for (var slot = 0; count % GaussJordan<T>.Block != 0; slot++)
        {
            count -= ((int*)passive)[slot];
            ((int*)passive)[slot] = 0;
        }

        var listed = 0;
        for (var slot = 0; listed < count; slot++)
        {
            chosen[listed] = slot;
            listed += ((int*)passive)[slot] + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Build(int j, float tau)
    {
        var (web, r) = (this.web, rates);
        nint height = web.Height;
        T* column = matrix + (j * height), predators = web.ByPrey + (j * height), prey = web.ByPredator + (j * height);

        // More of j feeds its predators and, by sating them, relieves their other prey; it also eats and crowds.
        for (nint v = 0; v < height; v++)
        {
            weights[v] = predators[v] * relief[v];
        }

        Columns<T>.Sum(column, web.ByPredator, height, web.PredatorsOf(j), web.PredatorCountOf(j), weights);
        var biomass = ((float*)r.Biomass)[j];
        T asFood = -tau * r.Hill * ((float*)r.Edible)[j];
        T asPredator = tau * ((float*)r.Pressure)[j] * (1 - (r.Interference * biomass * ((float*)r.Hunger)[j]));
        T asRival = j < web.Producers ? tau * r.Competition * biomass : 0;
        T own = 1 + (tau * ((float*)diagonal)[j]);
        for (nint v = 0; v < height; v++)
        {
            var onPrey = T.Fma(column[v], asFood, prey[v] * asPredator) * r.Exposure[v];
            var rest = T.Fma(web.Crowding[v], asRival, own & T.Above(0.5f, T.Abs(slots[v] - j)));
            column[v] = T.Fma(predators[v] * gain[v], asFood, rest) + onPrey;
        }
    }
}
