using System.Text;

namespace EnsembleCluster.Operations.Tests.Rig;

/// <summary>A protobuf message, read by field number. The numbers are those of opentelemetry-proto.</summary>
internal sealed record Protobuf(byte[] Bytes)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public string Hex => Convert.ToHexString(Bytes);

    /// <summary>The first such field, or an empty one.</summary>
    public Protobuf this[int field] => All(field).FirstOrDefault() ?? new([]);

    /// <summary>Every nested message or string along a path of field numbers.</summary>
    public IEnumerable<Protobuf> All(params int[] path) =>
        path is [var field, .. var rest] ? Fields(field).SelectMany(child => child.All(rest)) : [this];

    private IEnumerable<Protobuf> Fields(int wanted)
    {
        using var reader = new BinaryReader(new MemoryStream(Bytes));
        while (reader.BaseStream.Position < Bytes.Length)
        {
            var (field, wireType) = Math.DivRem(reader.Read7BitEncodedInt(), 8);
            var bytes = wireType switch
            {
                0 => BitConverter.GetBytes(reader.Read7BitEncodedInt64()),
                1 => reader.ReadBytes(8),
                2 => reader.ReadBytes(reader.Read7BitEncodedInt()),
                5 => reader.ReadBytes(4),
                _ => throw new InvalidDataException($"Protobuf has no wire type {wireType}."),
            };
            if (field == wanted)
            {
                yield return new(bytes);
            }
        }
    }
}
