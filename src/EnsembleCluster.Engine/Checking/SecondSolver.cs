using EnsembleCluster.Engine.Kinds;

namespace EnsembleCluster.Engine.Checking;

/// <summary>How a design point's replicates are solved again by another method, and what is then compared.</summary>
internal abstract class SecondSolver
{
    /// <summary>How many replicates the study asks to have checked. Null leaves it to the engine.</summary>
    public abstract int? SampleSize { get; }

    /// <summary>Ends the words "solved a second time, …".</summary>
    public abstract string Method { get; }

    /// <summary>A sentence on what to do about an error.</summary>
    public abstract string Remedy { get; }

    /// <summary>Whether each replicate is reported by itself, as on a curve, and not as part of a mean.</summary>
    public virtual bool ReportsEachReplicate => false;

    /// <summary>
    /// Whether the equations have noise. A run is then a sample, which another step always changes a little, and only a
    /// change that points one way is a fault.
    /// </summary>
    public virtual bool IsNoisy => false;

    /// <summary>False if the study's own method is the tighter one. That then solves the nudged starts.</summary>
    public virtual bool IsTighter => true;

    /// <summary>Like <see cref="Experiment.Compute"/>, with which it shares nothing that was solved.</summary>
    /// <param name="nudge">0 for the replicate's own start. Each other number moves it very slightly.</param>
    public abstract double[] Solve(Position position, int nudge, CancellationToken cancellation);

    /// <summary>Whether a failure comes from the method's own limits, and not from the equations.</summary>
    public abstract bool GaveUp(string failure);

    /// <summary>Whatever <see cref="Read"/> needs beyond the values to know their noise. It is stored.</summary>
    public virtual double[] MeasureNoise(Position position, CancellationToken cancellation) => [];

    /// <summary>Every solved number that the study reports, the main ones first.</summary>
    /// <param name="noise">From <see cref="MeasureNoise"/>, or empty if that was not needed or failed.</param>
    public abstract IEnumerable<Reading> Read(Position position, double[] values, double[] noise);
}

/// <summary>One number of a solved replicate. One that is not finite is missing.</summary>
/// <param name="Noise">A difference up to this size is as good as none, however small the value.</param>
internal readonly record struct Reading(string Name, double Value, double Noise = 0)
{
    /// <summary>Tells apart the readings of one name: a species, or a time.</summary>
    public string? Part { get; init; }

    /// <summary>Whether it counts what did or did not happen, so that it changes by jumps or not at all.</summary>
    public bool IsEvent { get; init; }

    /// <summary>Whether it is not reported, and serves only to show if a nudge has changed the run.</summary>
    public bool IsWitness { get; init; }

    public (string Name, string? Part) Key => (Name, Part);
}
