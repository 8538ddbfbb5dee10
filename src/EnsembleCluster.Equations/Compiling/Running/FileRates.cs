using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>A model file's rates, in the integrator's slots.</summary>
internal sealed unsafe class FileRates<T>
    where T : unmanaged, ILanes<T>
{
    private readonly BoundRoutine<T>.Part[] ofStates;
    private readonly T* firstRates, drains, living, isPlain;
    private readonly int height, firstHeight, laterLogarithmsHeight;

    /// <param name="drains">What an intervention takes from each species, for each unit of its biomass.</param>
    public FileRates(Model<T> model, Tables tables, double[] drains, Arena arena)
    {
        Tables = tables;
        Arena = arena;
        height = model.Height;
        living = model.Living;
        Routine = new(tables.Model.Rates, tables, model.Floor, arena);

        var rates = tables.Model.Rates.Results;
        laterLogarithmsHeight =
            model.Logarithms > Routine.States[0].Count ? (model.Logarithms + T.Count - 1) / T.Count : 0;
        ofStates = [.. Routine.States.Select((state, place) =>
            new BoundRoutine<T>.Part(Routine.Workspace[rates[place]], state.Offset, state.Count))];
        firstRates = ofStates[0].Array;
        firstHeight = (ofStates[0].Count + T.Count - 1) / T.Count;
        isPlain = arena.Take<T>(height);
        for (var slot = model.Logarithms; slot < model.Slots; slot++)
        {
            T.Write(isPlain, slot, 1);
        }

        this.drains = arena.Take<T>(height);
        for (var slot = 0; slot < model.Logarithms && model.Variables[slot] < drains.Length; slot++)
        {
            T.Write(this.drains, slot, drains[model.Variables[slot]]);
        }
    }

    public Tables Tables { get; }

    /// <summary>Its memory lasts as long as these rates are in use.</summary>
    public Arena Arena { get; }

    public BoundRoutine<T> Routine { get; }

    /// <summary>Any switches stay at the levels that they were last given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Evaluate(double clock, T* state, T* rates)
    {
        Routine.Run(clock, state);

        // The first state begins on a vector, so it can be copied by whole ones.
        T* first = firstRates, drains = this.drains;
        for (nint v = 0, end = firstHeight; v < end; v++)
        {
            rates[v] = OfLiving(first[v] - drains[v], v);
        }

        for (nint v = firstHeight; v < height; v++)
        {
            rates[v] = 0;
        }

        for (var place = 1; place < ofStates.Length; place++)
        {
            ofStates[place].CopyTo(rates);
        }

        // Populations after the first were copied whole, lost members and all.
        for (nint v = 0; v < laterLogarithmsHeight; v++)
        {
            rates[v] = OfLiving(rates[v], v);
        }
    }

    /// <summary>The rates as a function of these switches' levels too. It needs double precision.</summary>
    public HeldRates Holding(Switches switches)
    {
        double[] written = [.. Enumerable.Repeat(double.NaN, switches.Count)];
        return (clock, state, levels, rates) =>
        {
            if (!levels.AsSpan().SequenceEqual(written))
            {
                levels.CopyTo(written, 0);
                foreach (var node in Tables.Model.InRates.Jumps)
                {
                    Routine.Workspace.Fill(node, levels.AsSpan(switches.FirstOf(node), Tables.SizeOf(node)));
                }
            }

            fixed (double* slots = state, results = rates)
            {
                Evaluate(clock, (T*)slots, (T*)results);
            }
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T OfLiving(T rates, nint v) => rates & T.Above(living[v] + isPlain[v], 0);
}
