using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Storage;

namespace EnsembleCluster.Grains.Aggregation;

/// <summary>
/// A finished run's summary is stored as text, so that any later build can give it out without the study.
/// </summary>
internal static class SummaryFormat
{
    public static byte[] Write(RunSummary summary) => StoredRecord.Write(RecordKind.Summary, writer =>
    {
        writer.Write(summary.Text);
        writer.Write(summary.Replicates);
        writer.Write(summary.Failed);
        HeadlineFormat.Write(writer, summary.Headline);
    });

    public static RunSummary Read(byte[] record) => StoredRecord.Read(record, RecordKind.Summary, reader =>
        new RunSummary(
            reader.ReadString(), reader.ReadInt64(), reader.ReadInt64(), Partial: false, HeadlineFormat.Read(reader)));
}
