using System.Globalization;
using EnsembleCluster.Grains.Storage;
using EnsembleCluster.Silo.Lending;
using Microsoft.Data.Sqlite;
using Orleans.Storage;

namespace EnsembleCluster.Silo.Stores;

/// <summary>
/// Grain storage in one SQLite file. Unlike Orleans' ADO.NET provider it keeps one connection, whose lock keeps another
/// process out of the file and dies with this one.
/// </summary>
internal sealed class SqliteStorage : IGrainStorage, IDisposable
{
    private const int Busy = 5;
    private const int Corrupt = 11;
    private const int Full = 13;
    private const int NotADatabase = 26;

    private readonly SemaphoreSlim turn = new(1);
    private readonly SqliteConnection connection;
    private readonly string path;
    private volatile string? refusal;

    static SqliteStorage() => SystemSqlite.AllowAsFallback();

    /// <param name="locked">False for a file that no other process opens, which then needs no locks to work.</param>
    /// <exception cref="BadInputException">The file is in use, is no store, or is of a later format.</exception>
    public SqliteStorage(string path, bool locked = true)
    {
        this.path = path;
        var settings = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, DefaultTimeout = 1 };
        if (!locked)
        {
            settings.Vfs = WithoutLocks;
        }

        connection = new(settings.ToString());
        try
        {
            Open();
        }
        catch (Exception error)
        {
            connection.Dispose();
            throw error switch
            {
                SqliteException { SqliteErrorCode: Busy } => new BadInputException(
                    $"{path} is in use by another run. Wait for it to end, or choose another folder."),
                SqliteException { SqliteErrorCode: Corrupt or NotADatabase } => new BadInputException(
                    $"{path} is damaged, or is not the store of a run. Move it away, or choose another folder."),
                SqliteException sqlite => Describe(sqlite),
                _ => error,
            };
        }
    }

    /// <summary>The name of SQLite's layer for files that takes no locks.</summary>
    public static string WithoutLocks => OperatingSystem.IsWindows() ? "win32-none" : "unix-none";

    /// <summary>The folders whose records can be read through this store. Their owner closes them.</summary>
    public IReadOnlyList<LentFolder> Lent { get; set; } = [];

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) => InTurnAsync(() =>
    {
        if (Lent.Select(folder => folder.ReadLent(grainId)).FirstOrDefault(bytes => bytes is not null) is { } lent)
        {
            grainState.RecordExists = true;
            grainState.ETag = "lent";
            grainState.State = RecordBytes.Serializer.Deserialize<T>(new(lent));
            return;
        }

        using var command = Command("SELECT version, bytes FROM records WHERE key = $key", grainId);
        using var row = command.ExecuteReader();
        grainState.RecordExists = row.Read();
        if (grainState.RecordExists)
        {
            grainState.ETag = row.GetString(0);
            grainState.State = (T)(object)new RecordBytes { Bytes = (byte[])row[1] };
        }
    });

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) => InTurnAsync(() =>
    {
        var version = long.Parse(grainState.ETag ?? "0", CultureInfo.InvariantCulture);
        using var command = Command(
            version == 0
                ? "INSERT INTO records VALUES ($key, 1, $bytes) ON CONFLICT DO NOTHING"
                : "UPDATE records SET version = version + 1, bytes = $bytes WHERE key = $key AND version = $version",
            grainId);
        command.Parameters.AddWithValue("$version", version);
        command.Parameters.AddWithValue("$bytes", ((RecordBytes)(object)grainState.State!).Bytes);
        grainState.ETag = command.ExecuteNonQuery() == 1
            ? (version + 1).ToString(CultureInfo.InvariantCulture)
            : throw new InconsistentStateException($"{grainId} has changed.");
    });

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) => InTurnAsync(() =>
    {
        using var command = Command("DELETE FROM records WHERE key = $key", grainId);
        command.ExecuteNonQuery();
    });

    /// <summary>Fails every later read and write with this message, which stops the runs.</summary>
    public void Refuse(string message) => refusal = message;

    public void Dispose()
    {
        turn.Wait();
        connection.Dispose();
        turn.Release();
    }

    /// <summary>Runs statements on the open file, and gives the first value of the first.</summary>
    internal object? Execute(string sql)
    {
        using var command = Command(sql, default);
        return command.ExecuteScalar();
    }

    private void Open()
    {
        connection.Open();
        Execute("PRAGMA locking_mode = EXCLUSIVE");
        if (Execute("PRAGMA user_version") is long format && format > Versions.Format)
        {
            throw new BadInputException(
                $"{path} has format {format}, and this build reads up to {Versions.Format}. Use a later build.");
        }

        Execute("PRAGMA journal_mode = WAL");
        Execute("PRAGMA synchronous = FULL");
        Execute($"""
            BEGIN EXCLUSIVE;
            CREATE TABLE IF NOT EXISTS records (key TEXT PRIMARY KEY, version INTEGER NOT NULL, bytes BLOB NOT NULL);
            PRAGMA user_version = {Versions.Format};
            COMMIT;
            """);
    }

    private SqliteCommand Command(string sql, GrainId key)
    {
        var command = new SqliteCommand(sql, connection);
        command.Parameters.AddWithValue("$key", key.ToString());
        return command;
    }

    private async Task InTurnAsync(Action use)
    {
        // SQLite blocks, which must not happen in a grain's turn.
        await turn.WaitAsync().ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        try
        {
            if (refusal is { } message)
            {
                throw new StoreException(message, lasting: true);
            }

            use();
        }
        catch (SqliteException error)
        {
            throw Describe(error);
        }
        finally
        {
            turn.Release();
        }
    }

    private StoreException Describe(SqliteException error) => new(
        error.SqliteErrorCode == Full ? DiskTrouble.Full(path) : DiskTrouble.Other(path, error.Message), lasting: true);
}
