using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Grains.Storage;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Grains.Compute;

/// <summary>The studies of the runs that this silo works on, each loaded once.</summary>
internal sealed class StudyCache(RecordStore store, SideWork side, RunnerOptions options)
{
    private readonly Dictionary<string, (RunKey Key, Task<IStudy> Study)> studies = [];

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

    public void Add(RunKey key, IStudy study)
    {
        lock (studies)
        {
            studies[key.Id] = (key, Task.FromResult(study));
        }
    }

    public void Forget(string runId)
    {
        lock (studies)
        {
            studies.Remove(runId);
        }
    }

    private async Task<IStudy> LoadAsync(RunKey key)
    {
        var record = await store.ReadRequiredAsync(key.Study);
        return await side.RunAsync(() => options.LoadStudy(BundleFormat.Read(record)));
    }
}
