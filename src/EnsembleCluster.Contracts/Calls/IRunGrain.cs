namespace EnsembleCluster.Contracts.Calls;

/// <summary>One submitted study, keyed by its run id. Every call is safe to repeat.</summary>
[Alias("run")]
internal interface IRunGrain : IGrainWithStringKey
{
    [Alias("submit"), ResponseTimeout("00:01:00")]
    Task<RunStatus> SubmitAsync(Submission submission);

    /// <summary>Null if there is no such run. Answers when the run stops running, or after the wait.</summary>
    [Alias("status")]
    Task<RunStatus?> StatusAsync(TimeSpan wait);

    [Alias("move")]
    Task<RunStatus> MoveToAsync(RunState state);

    /// <summary>Null while the summary is still being worked out: ask again.</summary>
    [Alias("summary")]
    Task<RunSummary?> SummaryAsync();

    /// <summary>The bundle as it is stored.</summary>
    [Alias("bundle"), ResponseTimeout("00:01:00")]
    Task<byte[]> BundleAsync();

    /// <summary>The block that starts at this replicate, as it is stored.</summary>
    [Alias("block"), ResponseTimeout("00:00:15")]
    Task<byte[]> BlockAsync(long first);
}

/// <param name="Bundle">The study, in its stored form.</param>
[GenerateSerializer, Immutable, Alias("submission")]
internal sealed record Submission(byte[] Bundle, string Name, int EngineVersion);
