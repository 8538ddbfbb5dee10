using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Grains.Runs;

namespace EnsembleCluster.Grains.Reuse;

/// <summary>What a run's store has for a stretch of its replicates.</summary>
internal enum StretchContent
{
    Block,

    /// <summary>They were never computed.</summary>
    Gap,

    /// <summary>They were stored, and can't be read.</summary>
    Loss,
}

[GenerateSerializer, Immutable, Alias("stretch")]
internal sealed record Stretch(long First, long End, StretchContent Content);

/// <summary>A run's blocks are found by following them: each starts where the last one, or a gap, ends.</summary>
internal static class BlockChain
{
    /// <param name="record">What is stored under the key of a block that starts there, if anything is.</param>
    public static Stretch StretchAt(long first, byte[]? record, BlockPlan plan)
    {
        if (record is not null && EndOf(record) is { } end && first < end && end <= plan.Total)
        {
            return new(first, end, StretchContent.Block);
        }

        var isLost = record is not null || first < plan.Prefix;
        return new(first, plan.EndOfGapAt(first), isLost ? StretchContent.Loss : StretchContent.Gap);
    }

    private static long? EndOf(byte[] record)
    {
        try
        {
            return StoredBlock.EndOf(record);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }
}
