using EnsembleCluster.Contracts;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Silo.Joining;
using EnsembleCluster.Silo.Lending;

namespace EnsembleCluster.Cli.Running.Reusing;

/// <summary>The folders that a run takes results from, kept open while it holds its own.</summary>
internal sealed class EarlierFolders(ReuseRequest request) : IDisposable
{
    private readonly List<LentFolder> lent = [];

    public IReadOnlyList<LentFolder> Lent => lent;

    public ReuseOrder Order => new() { From = [.. lent.Select(one => one.Order)], RetryFailed = request.RetryFailed };

    /// <summary>Refuses at once what is plainly no run's folder, before the new run's is made.</summary>
    public static void Check(string path)
    {
        var manifest = Directory.Exists(path) ? RunManifest.Read(path) : null;
        var problem = manifest switch
        {
            null when !Path.Exists(path) => "There is no such folder.",
            null => $"It is not the folder of a run: it has no {RunManifest.FileName} of one.",
            { Format: > Versions.Format } =>
                $"A later release wrote it, {Wording.Printable(manifest.ProductVersion)}. Upgrade to open it.",
            _ when !StoreHandover.HasStore(path) =>
                $"It has no {Term.StoreName}, which is where results are taken from. If they were fetched from a "
                + $"cluster, reuse them there: ensemble submit --reuse {Wording.Printable(manifest.RunId)}",
            _ => null,
        };
        if (problem is not null)
        {
            throw Refusal(path, problem);
        }
    }

    /// <summary>Opens those that were named, those that the run began with, and any that the study has in runs/.</summary>
    public static EarlierFolders Open(RunOrder order, RunFolder folder, CancellationToken cancellation)
    {
        var folders = new EarlierFolders(order.Reuse);
        var manifest = RunManifest.Read(folder.Location)!;
        if (!manifest.Partial && StoreHandover.HasStore(folder.Location))
        {
            return folders;
        }

        try
        {
            folders.Survey(order, folder, Unnamed(order, manifest), cancellation);
            if (manifest.Partial && (folders.lent.Count > 0 || manifest.ReusedFrom is not null))
            {
                ManifestSource[] sources = [.. folders.Order.From.Select(one => new ManifestSource(one.Id, one.Folder, 0))];
                folder.Write(manifest with { ReusedFrom = sources });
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

    private static BadInputException Refusal(string path, string problem) =>
        new($"--reuse: {Wording.Quote(path)} can't be reused. {problem}");

    private static IEnumerable<string> Unnamed(RunOrder order, RunManifest manifest)
    {
        if (order.Search == Search.None)
        {
            return [];
        }

        var begunWith = (manifest.ReusedFrom ?? []).Where(source => source.Folder is not null)
            .Select(source => ReuseText.PathOf(order.Folder, source.Folder!))
            .ToList();
        foreach (var gone in begunWith.Where(path => !StoreHandover.HasStore(path)))
        {
            Terminal.Say($"note: {gone}, which this run was reusing, is gone. If it was moved, name it with --reuse.");
        }

        var found = order.Search == Search.InRuns ? RunFolder.DefaultsOf(order.Name) : [];
        return begunWith.Concat(found).Where(StoreHandover.HasStore);
    }

    private void Survey(RunOrder order, RunFolder folder, IEnumerable<string> unnamed, CancellationToken cancellation)
    {
        static string Whole(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

        var offers = new Offers(order.Study);
        string? firstNote = null;
        var paths = request.Named.Concat(unnamed).DistinctBy(Whole).Where(path => Whole(path) != Whole(order.Folder));
        foreach (var path in paths)
        {
            var isNamed = request.Named.Contains(path);
            try
            {
                var note = Consider(path, folder, offers, cancellation);
                if (isNamed && note is not null)
                {
                    Terminal.Say(note);
                }

                firstNote ??= isNamed ? null : note;
            }
            catch (Exception error) when (
                error is BadInputException or InvalidDataException or IOException or UnauthorizedAccessException)
            {
                Terminal.Say(isNamed
                    ? throw Refusal(path, error.Message)
                    : $"note: nothing is reused from {path}. {error.Message}");
            }
        }

        // Of the many folders that a study may have, the latest is the one that the user has in mind.
        if (!offers.HasAny && firstNote is not null)
        {
            Terminal.Say(firstNote);
        }
    }

    /// <returns>A note on why it is of no use, or null if it is now lent.</returns>
    private string? Consider(string path, RunFolder folder, Offers offers, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var manifest = RunManifest.Read(path) ?? throw new BadInputException($"It has no {RunManifest.FileName}.");
        if (LentFolder.Open(path, manifest.RunId, folder.Tenure.Term) is not { } earlier)
        {
            return manifest.Partial
                ? new Verdict("it has stored nothing").Note(path)
                : throw new InvalidDataException($"Its {Term.StoreName} doesn't hold the run that its manifest names.");
        }

        try
        {
            var verdict = offers.Weigh(earlier.Kind, earlier.EngineVersion, earlier.ReadStudy, earlier.StoredRanges);
            if (verdict.WhyNot is not null)
            {
                return verdict.Note(path);
            }

            earlier.Verify(cancellation);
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
internal enum Search
{
    None,

    /// <summary>Those that it was taking from when it was stopped.</summary>
    AsBefore,

    /// <summary>Those too that <c>runs/</c> has under the study's name.</summary>
    InRuns,
}
