namespace EnsembleCluster.Contracts.Calls;

/// <summary>One submitted study, keyed by its run id. Every call is safe to repeat.</summary>
[Alias("run")]
internal interface IRunGrain : IGrainWithStringKey
{
    [Alias("submit"), ResponseTimeout("00:01:00")]
    Task<RunStatus> SubmitAsync(Submission submission);

    /// <summary>Takes a slice of a long study, and says how many of its bytes it now holds from the start.</summary>
    /// <param name="digest">The SHA-256 of the study in its stored form.</param>
    [Alias("receive")]
    Task<int> ReceiveAsync(string digest, Slice slice);

    /// <summary>Submits a study that was sent in slices. It answers soon: ask again until it is settled.</summary>
    [Alias("submit-sent")]
    Task<SubmissionAnswer> SubmitSentAsync(Submission withoutBundle, SentStudy study);

    /// <summary>Null if there is no such run. Answers when the run stops running, or after the wait.</summary>
    [Alias("status")]
    Task<RunStatus?> StatusAsync(TimeSpan wait);

    [Alias("move")]
    Task<RunStatus> MoveToAsync(RunState state);

    /// <summary>Null while the summary is still being worked out: ask again.</summary>
    [Alias("summary-head")]
    Task<SummaryHead?> SummaryAsync();

    /// <summary>Its study's <see cref="StudyOutline"/>, or null while that is being read: ask again.</summary>
    [Alias("outline")]
    Task<Dictionary<string, string>?> OutlineAsync();

    /// <summary>
    /// Up to <paramref name="count"/> bytes of a record as it is stored, or none while it is still being read. Null for
    /// a piece of a summary that is no longer kept.
    /// </summary>
    [Alias("read")]
    Task<Slice?> ReadAsync(RecordName name, int offset, int count);
}

/// <param name="Bundle">The study, in its stored form.</param>
[GenerateSerializer, Immutable, Alias("submission")]
internal sealed record Submission(byte[] Bundle, string Name, int EngineVersion)
{
    /// <summary>Null from release 1.0, which has one engine version for every kind.</summary>
    [Id(0)] public Abilities? Console { get; init; }

    /// <summary>It travels and is stored apart from the study, since a later submission may replace it.</summary>
    [Id(1)] public string Analysis { get => field ?? ""; init; }

    [Id(2)] public ReuseOrder Reuse { get => field ?? ReuseOrder.None; init; }
}
