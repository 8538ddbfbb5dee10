using EnsembleCluster.Contracts;
using EnsembleCluster.Grains.Storage;
using EnsembleCluster.Silo.Stores;

namespace EnsembleCluster.Silo.Joining;

/// <summary>
/// Passes a run's store from holder to holder. Each works on a copy of its own, so no SQLite file is ever open in two
/// processes, none needs a lock, and a holder that wakes after it was replaced writes where nobody reads. The store
/// that counts is that of the latest term that has one, or the one in the run's folder if a later term gave it back.
/// </summary>
internal static class StoreHandover
{
    private const string Log = "-wal";
    private const int LogHeaderBytes = 32;
    private const int MostTriesToCopyOut = 10;

    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>Copies the store into the term's folder, opens the copy and clears the earlier terms away.</summary>
    /// <exception cref="ClusterException">The copy can't be opened, or another process has taken over.</exception>
    public static async Task<SqliteStorage> TakeAsync(Tenure tenure, CancellationToken cancellation)
    {
        var term = tenure.Term;
        SqliteStorage? storage = null;
        try
        {
            while (!TryCopy(() => Source(term), term.StoreFile))
            {
                await Task.Delay(RetryInterval, cancellation);
            }

            storage = Open(term);

            // A successor that has begun already may have looked here too early, and needs the earlier store.
            tenure.Confirm();
        }
        catch
        {
            storage?.Dispose();
            SharedFile.Try(() => Delete(term.StoreFile));
            tenure.Confirm();
            throw;
        }

        SharedFile.Try(() => ClearEarlier(term));
        return storage;
    }

    /// <summary>
    /// Closes the store and moves it to the run's folder. If that can't be done it stays where it is, and still counts.
    /// </summary>
    public static void GiveBack(Term term, SqliteStorage storage)
    {
        storage.Dispose();
        SharedFile.Try(() =>
        {
            if (Term.All(term.RunFolder).Any(other => other.Number > term.Number || (other != term && other.HasStore))
                || !term.HasTaken
                || File.Exists(term.StoreFile + Log))
            {
                return;
            }

            // Both steps are moves through the term's folder, so they fail once a successor has removed it.
            var home = HomeIn(term.RunFolder);
            var oldLog = term.PathTo("old" + Log);
            if (Term.IsListed(home + Log))
            {
                File.Move(home + Log, oldLog, overwrite: true);
            }

            File.Move(term.StoreFile, home, overwrite: true);
            File.Delete(oldLog);
        });
    }

    public static bool HasStore(string runFolder) => Source(runFolder) is not null;

    /// <summary>The folder's store, if its last holder closed it and gave it back.</summary>
    public static string? AtRestIn(string runFolder) =>
        Source(runFolder) is { } store && store == HomeIn(runFolder) && !Term.IsListed(store + Log) ? store : null;

    /// <summary>Copies a folder's store as a crash would leave it, without taking the folder.</summary>
    /// <exception cref="IOException">It can't be read, or is written too fast to be copied.</exception>
    public static void CopyOut(string runFolder, string copy)
    {
        for (var tries = 1; !TryCopy(() => Source(runFolder), copy); tries++)
        {
            if (tries == MostTriesToCopyOut)
            {
                throw new IOException("It is running, and its store kept changing. Stop it, or let it finish.");
            }

            Thread.Sleep(RetryInterval);
        }
    }

    /// <summary>The file goes before its log, without which it would pass for whole and be behind.</summary>
    public static void Delete(string store)
    {
        File.Delete(store);
        File.Delete(store + Log);
    }

    // The mark comes first. A holder that wakes may yet leave a store in an earlier term, which must not count.
    private static void ClearEarlier(Term term)
    {
        SharedFile.Write(term.TakenFile, FileMode.Create, "");
        foreach (var earlier in term.Earlier())
        {
            SharedFile.Try(() =>
            {
                Delete(earlier.StoreFile);
                Directory.Delete(earlier.Folder, recursive: true);
            });
        }
    }

    private static SqliteStorage Open(Term term)
    {
        var copy = Path.GetFullPath(term.StoreFile);
        try
        {
            return new(copy, locked: false);
        }
        catch (Exception error) when (error is BadInputException or StoreException)
        {
            // What is wrong with the copy is wrong with the original, which is the one for the user to act on.
            var message = error.Message.Replace(copy, Source(term) ?? copy, StringComparison.Ordinal);
            throw error is BadInputException ? new BadInputException(message) : new ClusterException(message);
        }
    }

    private static string HomeIn(string runFolder) => Path.Join(runFolder, Term.StoreName);

    private static string? Source(string runFolder) => Source(runFolder, Term.All(runFolder));

    private static string? Source(Term term) => Source(term.RunFolder, term.Earlier());

    // A store moves from a term to the run's folder, so looking in that order cannot miss it.
    private static string? Source(string runFolder, IEnumerable<Term> newestFirst)
    {
        foreach (var term in newestFirst)
        {
            if (term.HasStore)
            {
                return term.StoreFile;
            }

            if (term.HasTaken)
            {
                break;
            }
        }

        return Term.IsListed(HomeIn(runFolder)) ? HomeIn(runFolder) : null;
    }

    /// <summary>
    /// The last holder may still be writing. SQLite only appends to its log, and moves pages from there to the file,
    /// until it starts the log afresh under a new header. So the file and then the log, copied under one header, are
    /// the store as a crash would have left it.
    /// </summary>
    private static bool TryCopy(Func<string?> findSource, string target)
    {
        File.Delete(target + Log);
        if (findSource() is not { } source)
        {
            return true;
        }

        var draft = target + ".part";
        try
        {
            var header = LogHeader(source);
            var written = File.GetLastWriteTimeUtc(source);
            Copy(source, draft);
            if (header is not null)
            {
                Copy(source + Log, target + Log);
            }

            // With no log before or after, only the file's time shows that one came and went meanwhile.
            if (LogHeader(source) != header
                || (header is null && File.GetLastWriteTimeUtc(source) != written)
                || findSource() != source)
            {
                return false;
            }

            File.Move(draft, target, overwrite: true);
            return true;
        }
        catch (IOException error) when (error is FileNotFoundException || findSource() != source)
        {
            // The last holder has closed it or moved it meanwhile.
            return false;
        }
        finally
        {
            SharedFile.Try(() => File.Delete(draft));
        }
    }

    private static string? LogHeader(string store)
    {
        if (!Term.IsListed(store + Log))
        {
            return null;
        }

        using var log = SharedFile.Open(store + Log, FileMode.Open, FileAccess.Read);
        var header = new byte[LogHeaderBytes];
        return Convert.ToHexString(header, 0, log.ReadAtLeast(header, header.Length, throwOnEndOfStream: false));
    }

    private static void Copy(string from, string to)
    {
        using var source = SharedFile.Open(from, FileMode.Open, FileAccess.Read);
        using var target = SharedFile.Open(to, FileMode.Create, FileAccess.Write);
        source.CopyTo(target, 1 << 20);
        target.Flush(flushToDisk: true);
    }
}
