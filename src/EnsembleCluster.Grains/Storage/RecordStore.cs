using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Storage;

namespace EnsembleCluster.Grains.Storage;

/// <param name="Tag">Names this version, for a conditional write.</param>
internal sealed record Stored(byte[] Bytes, string Tag);

/// <summary>
/// Reads and writes records through Orleans' grain storage. Every write is conditional, so one that arrives late, from
/// a silo given up for dead, changes nothing. Every failure is a <see cref="StoreException"/>.
/// </summary>
internal sealed class RecordStore(
    [FromKeyedServices(RecordStore.Provider)] IGrainStorage storage,
    RunnerOptions options,
    RunnerTelemetry telemetry,
    ILogger<RecordStore> log)
{
    public const string Provider = "ensemble";

    // Under the response timeout, so that a caller hears of the store and not merely of silence.
    private static readonly TimeSpan SmallLimit = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan LargeLimit = TimeSpan.FromSeconds(50);

    private string? problem;

    /// <summary>Why the latest call failed, or null if it did not.</summary>
    public string? Problem => problem;

    public async Task<Stored?> ReadAsync(GrainId key)
    {
        var state = new GrainState<RecordBytes>(new());
        await CallAsync("read", key, () => storage.ReadStateAsync(Provider, key, state));
        return state.RecordExists ? new(state.State!.Bytes, state.ETag!) : null;
    }

    /// <exception cref="InvalidDataException">It is missing.</exception>
    public async Task<byte[]> ReadRequiredAsync(GrainId key) => (await ReadAsync(key))?.Bytes ??
        throw new InvalidDataException($"The store has lost the record {key}. Delete the run and start it again.");

    /// <summary>Replaces the version with this tag, or with no tag makes the record.</summary>
    /// <returns>The new tag, or null if the record was not as expected.</returns>
    public async Task<string?> TryWriteAsync(GrainId key, byte[] bytes, string? tag = null)
    {
        var state = new GrainState<RecordBytes>(new() { Bytes = bytes }) { ETag = tag };
        return await CallAsync("write", key, () => storage.WriteStateAsync(Provider, key, state)) ? state.ETag : null;
    }

    /// <summary>For records where any writer's version will do.</summary>
    public async Task PutAsync(GrainId key, byte[] bytes) =>
        await TryWriteAsync(key, bytes, (await ReadAsync(key))?.Tag);

    public async Task ClearAsync(GrainId key, string? tag = null)
    {
        if ((tag ?? (await ReadAsync(key))?.Tag) is { } current)
        {
            var state = new GrainState<RecordBytes>(new()) { ETag = current };
            await CallAsync("clear", key, () => storage.ClearStateAsync(Provider, key, state));
        }
    }

    private async Task<bool> CallAsync(string operation, GrainId key, Func<Task> call)
    {
        using var span = RunnerTelemetry.StartStoreSpan(operation);
        var start = Clock.Now;
        try
        {
            var small = key.Type.ToString() is "run" or "catalog";
            await call().WaitAsync(options.Alone ? Timeout.InfiniteTimeSpan : small ? SmallLimit : LargeLimit);
            if (Interlocked.Exchange(ref problem, null) is not null)
            {
                log.StoreBack();
            }

            return true;
        }
        catch (InconsistentStateException)
        {
            return false;
        }
        catch (Exception error)
        {
            var failure = error as StoreException ?? new(Describe(error), lasting: false);
            span?.SetStatus(ActivityStatusCode.Error, failure.Message);
            if (Interlocked.Exchange(ref problem, failure.Message) is null)
            {
                log.StoreDown(failure.Message);
            }

            throw failure;
        }
        finally
        {
            telemetry.StoreCalled(operation, Clock.Now - start);
        }
    }

    private string Describe(Exception error)
    {
        var cause = options.Scrub(error.GetBaseException().Message).Split('\n')[0].Trim();
        return "The silos cannot use their store. Runs go on when it is back. " +
            $"It said: {cause[..Math.Min(300, cause.Length)]}";
    }
}
