using EnsembleCluster.Silo.Joining;
using EnsembleCluster.Silo.Stores;
using Microsoft.Data.Sqlite;

namespace EnsembleCluster.Silo.Lending;

/// <summary>Reads the store of another run's folder, and changes nothing there. Thread-safe.</summary>
internal sealed class StoreReader : IDisposable
{
    private readonly Lock gate = new();
    private readonly SqliteConnection connection;
    private readonly string? copy;
    private bool isClosed;

    static StoreReader() => SystemSqlite.AllowAsFallback();

    private StoreReader(SqliteConnectionStringBuilder settings, string? copy)
    {
        settings.Pooling = false;
        connection = new(settings.ToString());
        this.copy = copy;
    }

    /// <param name="scratch">Where to copy a store that is open, or that was left so by a crash.</param>
    /// <exception cref="InvalidDataException">It is damaged, or of a later format.</exception>
    /// <exception cref="IOException">It can't be read just now.</exception>
    public static StoreReader Open(string runFolder, string? scratch)
    {
        var reader = StoreHandover.AtRestIn(runFolder) is { } file ? InPlace(file)
            : scratch is not null ? OfCopy(scratch)
            : throw new IOException("A run has just started in it. Try again.");
        try
        {
            if (reader.copy is not null)
            {
                StoreHandover.CopyOut(runFolder, reader.copy);
            }

            reader.Connect();
            return reader;
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    /// <exception cref="InvalidDataException">The file is damaged, or can no longer be read.</exception>
    public byte[]? Read(GrainId key) => Query("SELECT bytes FROM records WHERE key = $key", key) as byte[];

    public void Dispose()
    {
        lock (gate)
        {
            isClosed = true;
            connection.Dispose();
        }

        if (copy is not null)
        {
            SharedFile.Try(() => StoreHandover.Delete(copy));
        }
    }

    // A store at rest is never written in place, so it can be read without locks.
    private static StoreReader InPlace(string file) =>
        new(new() { DataSource = $"{UriOf(file)}?immutable=1", Mode = SqliteOpenMode.ReadOnly }, copy: null);

    private static StoreReader OfCopy(string copy) =>
        new(new() { DataSource = Path.GetFullPath(copy), Vfs = SqliteStorage.WithoutLocks }, copy);

    private static string UriOf(string file)
    {
        var parts = Path.GetFullPath(file).Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString);
        return $"file://{(OperatingSystem.IsWindows() ? "/" : "")}{string.Join('/', parts)}";
    }

    private void Connect()
    {
        Query("PRAGMA locking_mode = EXCLUSIVE", default);
        if (Query("PRAGMA user_version", default) is long format && format > Versions.Format)
        {
            throw new InvalidDataException(
                $"Its store has format {format}, and this build reads up to {Versions.Format}. Use a later build.");
        }
    }

    private object? Query(string sql, GrainId key)
    {
        try
        {
            lock (gate)
            {
                // A silo that was abandoned may still be asking.
                if (isClosed)
                {
                    return null;
                }

                connection.Open();
                using var command = new SqliteCommand(sql, connection);
                command.Parameters.AddWithValue("$key", key.ToString());
                return command.ExecuteScalar();
            }
        }
        catch (SqliteException error)
        {
            throw new InvalidDataException($"Its {Term.StoreName} is damaged, or is no store. {error.Message}", error);
        }
    }
}
