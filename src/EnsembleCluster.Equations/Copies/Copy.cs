using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Copies;

/// <summary>One run of a model, to be solved beside others. Its times count from its own start.</summary>
/// <param name="Opening">When the closing window opens.</param>
/// <param name="Threshold">A population is lost when it falls to this.</param>
internal sealed record Copy(ModelInputs Inputs, double Duration, double Opening, double Threshold)
{
    /// <summary>At the start, one for each species of its web.</summary>
    public ReadOnlyMemory<double> Biomasses { get; init; }

    /// <summary>The most relative error that a step of differential equations may make.</summary>
    public double Tolerance { get; init; } = 1e-9;

    /// <summary>They see every step, and change no bit of the run. Most copies have none.</summary>
    public IObserver[] Observers { get; init; } = [];
}

/// <summary>What is wanted of every copy's closing window.</summary>
/// <param name="Sums">Each lists places in the state vector, whose sum gets a mean and a range.</param>
internal sealed record Tracking(int[][] Sums)
{
    /// <summary>Whether each sum, which must then be of populations, gets a deviation too.</summary>
    public bool FindsDeviations { get; init; }

    /// <summary>
    /// Whether, under noise, the range of a sum of several states includes its peaks inside steps, which are costly to
    /// find. If not, it is the range of the values at the steps' ends.
    /// </summary>
    public bool SeeksPeaksOfTotals { get; init; } = true;
}

/// <summary>What came of a run.</summary>
/// <param name="Values">The state vector at the end.</param>
/// <param name="LossTimes">For each population, when it was last lost; NaN if it is there at the end.</param>
/// <param name="Means">Of each tracked sum over the closing window, as are the next two.</param>
/// <param name="Outputs">The mean of each output over that window.</param>
internal sealed record CopyEnd(
    double[] Values, double[] LossTimes, double[] Means, double[] Lowest, double[] Highest, double[] Outputs)
{
    /// <summary>Each tracked sum's standard deviation over the window, if the solver was asked for those.</summary>
    public double[] Deviations { get; init; } = [];
}
