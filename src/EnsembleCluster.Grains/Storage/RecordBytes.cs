using Orleans.Storage;

namespace EnsembleCluster.Grains.Storage;

/// <summary>The state that a storage provider sees: bytes in our own versioned format, stored as they are.</summary>
internal sealed class RecordBytes
{
    public static IGrainStorageSerializer Serializer { get; } = new Verbatim();

    public byte[] Bytes { get; init; } = [];

    private sealed class Verbatim : IGrainStorageSerializer
    {
        public BinaryData Serialize<T>(T? input) => new(((RecordBytes)(object)input!).Bytes);

        public T Deserialize<T>(BinaryData input) => (T)(object)new RecordBytes { Bytes = input.ToArray() };
    }
}
