using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>Time-weighted means over the end of a run: of each biomass, and of their total.</summary>
internal sealed class ClosingWindow(int species, double opening, Course course)
    : WindowQuadrature(opening, course.Duration)
{
    private readonly double[] integrals = new double[species];

    // Biomasses that only events change are not followed as logarithms, and are read with all the other values.
    private readonly double[]? values = course.Problem.Logarithms < species ? new double[course.Start.Length] : null;

    // Totals count from the first that was seen, so that a small variation keeps its digits.
    private double firstTotal = double.NaN, totalIntegral, squareIntegral, covered;
    private double unit = 1;

    /// <returns>The variability is the coefficient of variation of total biomass.</returns>
    public (double[] Means, double Variability) Finish()
    {
        foreach (ref var integral in integrals.AsSpan())
        {
            integral *= unit / Length;
        }

        // No steps are taken once every species is lost.
        var empty = Length - covered > 1e-9 * Length ? Length - covered : 0;
        var shift = (totalIntegral - (empty * firstTotal)) / Length;
        var square = (squareIntegral + (empty * firstTotal * firstTotal)) / Length;
        var deviation = Math.Sqrt(Math.Max(square - (shift * shift), 0));
        var mean = firstTotal + shift;
        return (integrals, deviation / mean);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Add(IStep step, double share, double weight)
    {
        if (values is not null)
        {
            step.Read(share, values);
        }

        var biomasses = values is null ? step.Amounts(share) : values;
        var owners = step.AmountVariables;

        // A model's other populations follow the species.
        biomasses = biomasses[..Math.Min(biomasses.Length, species)];
        var total = 0.0;
        for (var slot = 0; slot < biomasses.Length; slot++)
        {
            total += biomasses[slot];
            integrals[values is null ? owners[slot] : slot] += weight * biomasses[slot];
        }

        unit = step.Unit;
        firstTotal = covered == 0 ? total : firstTotal;
        covered += weight;
        totalIntegral += weight * (total - firstTotal);
        squareIntegral += weight * (total - firstTotal) * (total - firstTotal);
    }
}
