using EnsembleCluster.Engine.Summaries;

namespace EnsembleCluster.Contracts;

public static class RunManifests
{
    public static RunManifest ToManifest(this RunStatus status, StudyBundle bundle, bool partial) => new RunManifest
    {
        RunId = status.Id,
        Name = status.Name,
        EngineVersion = status.EngineVersion,
        Note = status.Note,
        Notices = status.Notices.Count > 0 ? status.Notices : null,
        Partial = partial,
        Reused = status.Reused,
        ReusedFrom = status.Reused == 0 ? null : [.. status.ReusedFrom
            .Where(source => source.Replicates > 0)
            .Select(source => new ManifestSource(source.Id, source.Folder, source.Replicates))],
        Submitted = status.Submitted,
        Finished = status.Finished,
        ElapsedSeconds = Math.Round(status.Elapsed.TotalSeconds, 3),
        Silos = [.. status.Silos.Select(silo => new ManifestSilo(silo.Name, silo.Workers, silo.Replicates))],
    }.For(bundle);
}
