using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Engine.Stopping;

namespace EnsembleCluster.Contracts.Calls;

/// <summary>Lets an <see cref="UntilProgress"/> travel in a call, though its project has no Orleans.</summary>
[GenerateSerializer, Immutable, Alias("until")]
internal readonly record struct UntilSurrogate(byte[] Bytes);

[RegisterConverter]
internal sealed class UntilConverter : IConverter<UntilProgress, UntilSurrogate>
{
    public UntilProgress ConvertFromSurrogate(in UntilSurrogate surrogate) =>
        StoredRecord.Read(surrogate.Bytes, RecordKind.Until, UntilFormat.Read);

    public UntilSurrogate ConvertToSurrogate(in UntilProgress value)
    {
        var until = value;
        return new(StoredRecord.Write(RecordKind.Until, writer => UntilFormat.Write(writer, until)));
    }
}
