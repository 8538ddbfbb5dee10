using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Equations.Copies;

/// <summary>Works out each copy's constants and its start, as the plain evaluator would, for one thread.</summary>
internal sealed class CopyLoader(UnrolledModel model)
{
    private readonly BoundModel.Rebinder rebinder = new(model.Template);
    private readonly int[] indices = new int[ModelLimits.Indices];

    /// <summary>The evaluator of the copy that was loaded last, which has the keys of its random streams.</summary>
    public BoundModel Bound => rebinder.Bound;

    /// <summary>False if the copy can't start. The ordinary path then gives the cause.</summary>
    /// <param name="constants">Gets a value for each of <see cref="UnrolledModel.Constants"/>.</param>
    /// <param name="start">Gets the state vector, in which a population may still be below its threshold.</param>
    public bool TryLoad(Copy copy, Span<double> constants, Span<double> start)
    {
        try
        {
            rebinder.Bind(copy.Inputs);
            rebinder.Start(copy.Biomasses.Span, start);
            for (var place = 0; place < constants.Length; place++)
            {
                var (_, term, at) = model.Constants[place];
                at.CopyTo(indices);
                constants[place] = Bound.Evaluate(term, indices);
            }
        }
        catch (NumericalFailureException)
        {
            return false;
        }

        foreach (var value in start)
        {
            if (!double.IsFinite(value))
            {
                return false;
            }
        }

        return true;
    }
}
