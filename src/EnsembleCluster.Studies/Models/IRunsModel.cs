namespace EnsembleCluster.Studies.Models;

/// <summary>The settings of any study that can run a model file, on a web or without one.</summary>
internal interface IRunsModel
{
    ModelSettings Model { get; }

    double ExtinctionThreshold { get; }

    /// <summary>The closing share of a run that means and ranges cover.</summary>
    double Window { get; }

    /// <summary>How long a replicate runs in all, in the model's time, or NaN if the kind doesn't say.</summary>
    double RunLength();

    /// <summary>The longest that a replicate may run on a web of this size, with all its stretches.</summary>
    RunSpan LongestRun(int species);
}
