using System.Collections.Concurrent;
using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Grains.Storage;
using Orleans.Storage;

namespace EnsembleCluster.Grains.Tests.Rig;

/// <summary>Stands before the real storage, to see what it holds and to make its writes fail.</summary>
internal sealed class WatchedStorage : IGrainStorage
{
    public IGrainStorage Real { get; set; } = null!;

    public ConcurrentDictionary<GrainId, byte[]> Records { get; } = new();

    /// <summary>May throw, so that the write is not made.</summary>
    public Action<GrainId>? BeforeWrite { get; set; }

    /// <summary>May throw, so that the write is made and its answer is lost.</summary>
    public Action<GrainId>? AfterWrite { get; set; }

    public IEnumerable<StoredBlock> Blocks => Of("block").Select(StoredBlock.Read).OrderBy(block => block.First);

    public IEnumerable<byte[]> Of(string type) =>
        Records.Where(record => record.Key.Type.ToString() == type).Select(record => record.Value);

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        Real.ReadStateAsync(stateName, grainId, grainState);

    public async Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        BeforeWrite?.Invoke(grainId);
        await Real.WriteStateAsync(stateName, grainId, grainState);
        Records[grainId] = ((RecordBytes)(object)grainState.State!).Bytes;
        AfterWrite?.Invoke(grainId);
    }

    public async Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        await Real.ClearStateAsync(stateName, grainId, grainState);
        Records.TryRemove(grainId, out _);
    }
}
