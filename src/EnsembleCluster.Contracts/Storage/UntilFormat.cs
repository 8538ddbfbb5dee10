using EnsembleCluster.Engine.Stopping;

namespace EnsembleCluster.Contracts.Storage;

internal static class UntilFormat
{
    public static void Write(BinaryWriter writer, UntilProgress until)
    {
        writer.Write(until.Target);
        writer.Write(until.Within);
        writer.Write(until.FirstLook);
        writer.Write(until.Cap);
        writer.Write(until.Judged);
        writer.Write(until.Met);
        writer.Write(until.Reach);
        writer.Write(until.Needed);
        writer.Write(until.Expected);
        writer.Write(until.Finding);
    }

    public static UntilProgress Read(BinaryReader reader) =>
        new(reader.ReadString(), reader.ReadDouble(), reader.ReadInt64(), reader.ReadInt64())
        {
            Judged = reader.ReadInt64(),
            Met = reader.ReadBoolean(),
            Reach = reader.ReadDouble(),
            Needed = reader.ReadInt64(),
            Expected = reader.ReadInt64(),
            Finding = reader.ReadString(),
        };
}
