using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;
using Doubles = EnsembleCluster.Numerics.Solving.Lanes.PortableLanes<double>;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>A model file's outputs, always in double precision, since one may count the rarest species.</summary>
/// <param name="floor">The logarithm of the threshold.</param>
internal sealed unsafe class FileOutputs(Tables tables, int slots, double floor, Arena arena)
{
    private readonly BoundRoutine<Doubles> routine = new(tables.Model.Outputs, tables, floor, arena);
    private readonly Doubles* point = arena.Take<Doubles>(Model<Doubles>.HeightFor(slots));

    /// <param name="blend">
    /// If the state is sliding, its blend at this moment. An output is then the mean of its values on either side.
    /// </param>
    public void Find<T>(double clock, T* state, Blend? blend, Span<double> outputs)
        where T : unmanaged, ILanes<T>
    {
        outputs.Clear();
        var weights = blend?.Weights ?? [1];
        for (var corner = 0; corner < weights.Length; corner++)
        {
            if (weights[corner] == 0)
            {
                continue;
            }

            for (var slot = 0; slot < slots; slot++)
            {
                Doubles.Write(point, slot, T.Read(state, slot));
            }

            blend?.NudgeTo(corner, new(point, slots));
            routine.Run(clock, point);
            for (var place = 0; place < outputs.Length; place++)
            {
                var result = routine.Workspace[tables.Model.Outputs.Results[place]];
                outputs[place] += weights[corner] * Doubles.Read(result, 0);
            }
        }
    }
}
