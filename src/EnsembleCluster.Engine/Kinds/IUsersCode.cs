namespace EnsembleCluster.Engine.Kinds;

/// <summary>An experiment that calls the user's code, which can't be relied on to give the same result twice.</summary>
internal interface IUsersCode
{
    /// <summary>How many replicates the study asks to have called twice. Null leaves it to the engine.</summary>
    int? CallsToRepeat { get; }

    /// <summary>All that its calls have loaded in this process so far.</summary>
    IReadOnlyList<SoftwareVersion> Software { get; }

    /// <summary>How the software that a call would get here differs from this, or null if it doesn't.</summary>
    string? HowSoftwareDiffers(IReadOnlyList<SoftwareVersion>? recorded, CancellationToken cancellation);

    /// <summary>Like <see cref="Experiment.Compute"/>.</summary>
    double[] Call(Position position, bool inFreshInterpreter, CancellationToken cancellation);

    /// <summary>For each vector that a call returned, a number that differs if the vector does.</summary>
    IReadOnlyList<NamedOutput> Digests(double[] values);

    /// <summary>A call's inputs and outcomes, for <c>replay</c>.</summary>
    object Describe(Position position, ReplicateResult result);
}
