using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Grains.Reuse;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Compute;

/// <summary>The studies of the runs that this silo works on, each loaded once.</summary>
internal sealed class StudyCache(RecordStore store, SideWork side, RunnerOptions options) : IDisposable
{
    private readonly Dictionary<string, (RunKey Key, Task<IStudy> Study)> studies = [];
    private readonly ConditionalWeakTable<IStudy, MachineTrial> trials = [];
    private readonly ConditionalWeakTable<IStudy, ConcurrentDictionary<Lender, Loan>> loans = [];

    public Task<IStudy> GetAsync(RunKey key)
    {
        lock (studies)
        {
            if (!studies.TryGetValue(key.Id, out var entry) || entry.Key != key || entry.Study.IsFaulted)
            {
                studies[key.Id] = entry = (key, Task.Run(() => LoadAsync(key)));
            }

            return entry.Study;
        }
    }

    public MachineTrial TrialOf(IStudy study) => trials.GetValue(study, _ => new(study));

    /// <summary>They last as long as the study does.</summary>
    public ConcurrentDictionary<Lender, Loan> LoansOf(IStudy study) => loans.GetOrCreateValue(study);

    public void Add(RunKey key, IStudy study)
    {
        lock (studies)
        {
            studies[key.Id] = (key, Task.FromResult(study));
        }
    }

    public void Forget(string runId)
    {
        Task<IStudy>? study;
        lock (studies)
        {
            study = studies.Remove(runId, out var entry) ? entry.Study : null;
        }

        if (study is { IsCompletedSuccessfully: true })
        {
            trials.Remove(study.Result);
            loans.Remove(study.Result);
            study.Result.Rest();
        }
    }

    public void Dispose()
    {
        lock (studies)
        {
            studies.Keys.ToList().ForEach(Forget);
        }
    }

    private async Task<IStudy> LoadAsync(RunKey key)
    {
        var record = await store.ReadRequiredAsync(key.Study);
        return await side.RunAsync(() => options.LoadStudy(BundleFormat.Read(record)));
    }
}
