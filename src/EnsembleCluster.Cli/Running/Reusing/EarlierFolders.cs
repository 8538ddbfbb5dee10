using EnsembleCluster.Contracts;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Silo.Joining;
using EnsembleCluster.Silo.Lending;

namespace EnsembleCluster.Cli.Running.Reusing;

/// <summary>The folders that a run takes results from, kept open while it holds its own.</summary>
internal sealed class EarlierFolders : IDisposable
{
    private const int MostExplained = 3;

    private readonly RunOrder order;
    private readonly Term term;
    private readonly Offers offers;
    private readonly List<LentFolder> lent = [];

    private EarlierFolders(RunOrder order, Term term)
    {
        this.order = order;
        this.term = term;
        offers = new(order.Study);
    }

    public IReadOnlyList<LentFolder> Lent => lent;

    public ReuseOrder Order => new() { From = [.. lent.Select(one => one.Order)], RetryFailed = order.RetryFailed };

    /// <summary>Keeps those that have something for the study, and notes them in the run's manifest.</summary>
    public static EarlierFolders Open(RunOrder order, RunFolder folder, CancellationToken cancellation)
    {
        var folders = new EarlierFolders(order, folder.Tenure.Term);
        var manifest = RunManifest.Read(folder.Location)!;
        if (!manifest.Partial && StoreHandover.HasStore(folder.Location))
        {
            return folders;
        }

        try
        {
            folders.TakeNamed(cancellation);
            folders.TakeUnnamed(manifest, cancellation);
            if (manifest.Partial && (folders.lent.Count > 0 || manifest.ReusedFrom is not null))
            {
                var sources = folders.Order.From.Select(one => new ManifestSource(one.Id, one.Folder, Replicates: 0));
                folder.Write(manifest with { ReusedFrom = [.. sources] });
            }

            return folders;
        }
        catch
        {
            folders.Dispose();
            throw;
        }
    }

    public void Dispose() => lent.ForEach(folder => folder.Dispose());

    private static string FullPathOf(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private void TakeNamed(CancellationToken cancellation)
    {
        var others = order.Reuse.Where(named => FullPathOf(named.Location) != FullPathOf(order.Folder));
        foreach (var (path, isVerified) in others.DistinctBy(named => FullPathOf(named.Location)))
        {
            try
            {
                if (Consider(path, isVerified, cancellation) is { } note)
                {
                    Terminal.Say(note);
                }
            }
            catch (Exception error) when (NamedFolder.IsItsFault(error))
            {
                throw NamedFolder.Refusal(path, error);
            }
        }
    }

    private void TakeUnnamed(RunManifest manifest, CancellationToken cancellation)
    {
        var known = order.Reuse.Select(named => named.Location).Append(order.Folder).Select(FullPathOf);
        List<string> notes = [];
        foreach (var path in Unnamed(manifest).ExceptBy(known, FullPathOf))
        {
            try
            {
                if (Consider(path, isVerified: false, cancellation) is { } note)
                {
                    notes.Add(note);
                }
            }
            catch (Exception error) when (NamedFolder.IsItsFault(error))
            {
                Terminal.Say($"note: nothing is reused from {path}. {error.Message}");
            }
        }

        // A study may have many folders, and the latest are those that the user has in mind.
        notes.Take(offers.HasAny ? 0 : MostExplained).ToList().ForEach(Terminal.Say);
    }

    private IEnumerable<string> Unnamed(RunManifest manifest)
    {
        if (order.Search == FolderSearch.None)
        {
            return [];
        }

        var begunWith = (manifest.ReusedFrom ?? []).Where(source => source.Folder is not null)
            .Select(source => ReuseText.PathOf(order.Folder, source.Folder!))
            .ToLookup(StoreHandover.HasStore);
        foreach (var gone in order.Reuse.Count == 0 ? begunWith[false] : [])
        {
            Terminal.Say($"note: {gone}, which this run was reusing, is gone. If it was moved, name it with --reuse.");
        }

        var inRuns = order.Search == FolderSearch.InRuns ? RunFolder.DefaultsOf(order.Name) : [];
        return begunWith[true].Concat(inRuns.Where(StoreHandover.HasStore));
    }

    /// <returns>A note on why it is of no use, or null if it is now lent.</returns>
    private string? Consider(string path, bool isVerified, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (LentFolder.Open(path, NamedFolder.ManifestOf(path), term) is not { } earlier)
        {
            return new Verdict("it has stored nothing").Note(path);
        }

        try
        {
            var verdict = offers.Weigh(earlier.Kind, earlier.EngineVersion, earlier.ReadStudy, earlier.StoredRanges);
            if (verdict.WhyNot is not null)
            {
                return verdict.Note(path);
            }

            if (!isVerified)
            {
                earlier.Verify(cancellation);
            }

            offers.Accept(verdict, path);
            lent.Add(earlier);
            return null;
        }
        finally
        {
            if (!lent.Contains(earlier))
            {
                earlier.Dispose();
            }
        }
    }
}

/// <summary>Which folders a run takes results from without their being named.</summary>
internal enum FolderSearch
{
    None,

    /// <summary>Those that it was taking from when it was stopped.</summary>
    AsBefore,

    /// <summary>Those too that <c>runs/</c> has under the study's name.</summary>
    InRuns,
}
