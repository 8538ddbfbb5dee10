using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Studies.Scripts;

namespace EnsembleCluster.Studies.Recording;

/// <summary>Puts a script's vectors in <c>series</c>, at the times 1, 2, 3 and so on.</summary>
internal static class VectorRecording
{
    public static DeclaredTable Declare(RecordSettings record, StudyContext context)
    {
        void RequireWhole(string key, double? value)
        {
            if (value is { } number && !double.IsInteger(number))
            {
                throw context.Refuse(
                    $"{SeriesTable.Key}.{key}",
                    "a script's vectors have the times 1, 2, 3 and so on. Give a whole number.");
            }
        }

        RequireWhole("every", record.Series?.Every);
        RequireWhole("from", record.Series?.From);
        return SeriesTable.For(record.Series ?? new()) with { IsOptional = record.Series is null };
    }

    public static void Add(Recorder recorder, RecordSettings record, NamedVector[] vectors)
    {
        var series = record.Series ?? new();
        series = series.From == 0 ? series with { From = series.Every } : series;
        foreach (var (name, values) in recorder.Wants(SeriesTable.Name) ? vectors : [])
        {
            var grid = series.Until(values.Length);
            double At(int step) => values[(int)(grid.From + (step * grid.Every)) - 1];
            recorder.Add(SeriesTable.Name, grid, [([name, null], [.. Enumerable.Range(0, grid.Count).Select(At)])]);
        }
    }

    /// <summary>A whole number that tells a vector from any other, for the check that calls repeat.</summary>
    public static NamedOutput Digest(NamedVector vector)
    {
        var hash = SHA256.HashData(MemoryMarshal.AsBytes(vector.Values.AsSpan()));
        return new(vector.Name, BinaryPrimitives.ReadUInt64LittleEndian(hash) >> 16);
    }
}
