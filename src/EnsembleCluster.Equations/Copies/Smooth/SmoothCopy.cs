namespace EnsembleCluster.Equations.Copies;

/// <summary>What is known of a copy outside its lane.</summary>
internal sealed class SmoothCopy(Copy copy, UnrolledModel model)
{
    public Copy Copy => copy;

    public double[] Constants { get; } = new double[model.Constants.Count];

    /// <summary>At the start, or at the end of its last time in a lane.</summary>
    public double[] Values { get; } = new double[model.States.Length];

    /// <inheritdoc cref="CopyEnd.LossTimes"/>
    public double[] LossTimes { get; } = new double[model.Populations];

    /// <inheritdoc cref="SmoothRows.Wanted"/>
    public double WantedStep { get; set; } = copy.Duration / 512;

    public double KeptSteps { get; set; }

    public double ReviewedAt { get; set; }

    /// <summary>Null unless it has observers.</summary>
    public WatchedStep? Watch { get; private set; }

    public CopyEnd? End { get; set; }

    /// <summary>Null if it can't start.</summary>
    public static SmoothCopy? Start(Copy copy, UnrolledModel model, CopyLoader loader)
    {
        var run = new SmoothCopy(copy, model);
        if (!loader.TryLoad(copy, run.Constants, run.Values))
        {
            return null;
        }

        for (var population = 0; population < run.LossTimes.Length; population++)
        {
            var isThere = run.Values[population] > copy.Threshold;
            run.Values[population] = isThere ? run.Values[population] : 0;
            run.LossTimes[population] = isThere ? double.NaN : 0;
        }

        run.Watch = copy.Observers.Length > 0 ? new(copy, model) : null;
        run.Watch?.Reach(0, run.Values);
        return run;
    }
}
