using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Contracts.Storage;

/// <summary>The results of consecutive replicates. The next block starts where this one ends.</summary>
internal sealed record StoredBlock(int EngineVersion, long First, ReplicateResult[] Results)
{
    // A value is one varint. An even one is a whole number, zigzag-coded and doubled; a 1 announces eight bytes.
    private const int FullDouble = 1;
    private const double LargestWhole = 1L << 52;

    public long End => First + Results.Length;

    public int Failed => Results.Count(result => result.Failure is not null);

    public byte[] Write() => StoredRecord.Write(RecordKind.Block, writer =>
    {
        writer.Write7BitEncodedInt(EngineVersion);
        writer.Write7BitEncodedInt64(First);
        writer.WriteList(Results, result => WriteResult(writer, result));
    });

    public static StoredBlock Read(byte[] record) => StoredRecord.Read(record, RecordKind.Block, reader =>
        new StoredBlock(
            reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt64(), reader.ReadList(() => ReadResult(reader))));

    private static void WriteResult(BinaryWriter writer, ReplicateResult result)
    {
        writer.Write7BitEncodedInt((result.Values.Length << 1) | (result.Failure is null ? 0 : 1));
        foreach (var value in result.Values)
        {
            var whole = Math.Abs(value) <= LargestWhole ? (long)value : 0;

            // Bits are compared, so that a negative zero and every NaN come back as they were.
            if (BitConverter.DoubleToInt64Bits(whole) == BitConverter.DoubleToInt64Bits(value))
            {
                writer.Write7BitEncodedInt64(((whole << 1) ^ (whole >> 63)) << 1);
            }
            else
            {
                writer.Write((byte)FullDouble);
                writer.Write(value);
            }
        }

        if (result.Failure is not null)
        {
            writer.Write(result.Failure);
        }
    }

    private static ReplicateResult ReadResult(BinaryReader reader)
    {
        var head = reader.Read7BitEncodedInt();
        var values = new double[reader.CheckCount(head >> 1)];
        for (var i = 0; i < values.Length; i++)
        {
            var code = reader.Read7BitEncodedInt64();
            values[i] = code == FullDouble ? reader.ReadDouble() : (code >> 2) ^ -((code >> 1) & 1);
        }

        return new(values, (head & 1) == 0 ? null : reader.ReadString());
    }
}
