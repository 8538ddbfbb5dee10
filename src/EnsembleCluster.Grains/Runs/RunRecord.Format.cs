using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Grains.Reuse;

namespace EnsembleCluster.Grains.Runs;

/// <summary>The stored form. Each release added fields at the end, so an older record stops short of them.</summary>
internal sealed partial class RunRecord
{
    public static RunRecord Read(byte[] record) => StoredRecord.Read(record, RecordKind.Run, reader =>
    {
        var run = new RunRecord
        {
            Key = new(reader.ReadString(), reader.ReadString()),
            Name = reader.ReadString(),
            Kind = reader.ReadString(),
            EngineVersion = reader.ReadInt32(),
            TraceParent = reader.ReadString(),
            ReplicatesPerGrain = reader.ReadInt32(),
            Plan = BlockPlan.Read(reader),
            Submitted = new(reader.ReadInt64(), TimeSpan.Zero),
            State = (RunState)reader.ReadByte(),
            Error = reader.ReadOptional(),
            Finished = reader.ReadInt64() is > 0 and var ticks ? new(ticks, TimeSpan.Zero) : null,
            Elapsed = new(reader.ReadInt64()),
            Headline = reader.ReadBoolean() ? HeadlineFormat.Read(reader) : null,
        };
        run.credits.Read(reader);
        if (reader.HasMore())
        {
            run.Needs = reader.ReadOptional();
            run.Note = reader.ReadOptional();
            run.Earlier = reader.ReadBlob() is { Length: > 0 } earlier ? Read(earlier) : null;
        }

        run.Headline = run.Headline is null ? null : HeadlineFormat.ReadCaveats(reader, run.Headline);
        if (reader.HasMore())
        {
            run.ProvenReplicate = reader.ReadInt64() is >= 0 and var proven ? proven : null;
            run.Notices = reader.ReadList(reader.ReadString);
        }

        if (reader.HasMore())
        {
            run.Analysis = reader.ReadString();
            run.Revision = reader.ReadInt32();
            run.Tidied = reader.ReadInt32();
            run.Headline = run.Headline is null ? null : HeadlineFormat.ReadFurther(reader, run.Headline);
        }

        run.Plan.Until = reader.HasMore() && reader.ReadBoolean() ? UntilFormat.Read(reader) : null;
        if (reader.HasMore())
        {
            run.Release = reader.ReadOptional();
            run.Attempt = reader.ReadInt32();
            run.SkipsFailures = reader.ReadBoolean();
            run.Sources.AddRange(reader.ReadList(() => RunSource.Read(reader)));
        }

        return run;
    });

    public byte[] Write() => StoredRecord.Write(RecordKind.Run, writer =>
    {
        writer.Write(Key.Id);
        writer.Write(Key.Life);
        writer.Write(Name);
        writer.Write(Kind);
        writer.Write(EngineVersion);
        writer.Write(TraceParent);
        writer.Write(ReplicatesPerGrain);
        Plan.Write(writer);
        writer.Write(Submitted.UtcTicks);
        writer.Write((byte)State);
        writer.Write(Error ?? "");
        writer.Write(Finished?.UtcTicks ?? 0);
        writer.Write(Elapsed.Ticks);
        writer.Write(Headline is not null);
        if (Headline is not null)
        {
            HeadlineFormat.Write(writer, Headline);
        }

        credits.Write(writer);
        writer.Write(Needs ?? "");
        writer.Write(Note ?? "");
        writer.WriteBlob(Earlier?.Write() ?? []);
        if (Headline is not null)
        {
            HeadlineFormat.WriteCaveats(writer, Headline, evenIfNone: true);
        }

        writer.Write(ProvenReplicate ?? -1);
        writer.WriteList(Notices, writer.Write);
        writer.Write(Analysis);
        writer.Write(Revision);
        writer.Write(Tidied);
        if (Headline is not null)
        {
            HeadlineFormat.WriteFurther(writer, Headline, evenIfNone: true);
        }

        writer.Write(Plan.Until is not null);
        if (Plan.Until is not null)
        {
            UntilFormat.Write(writer, Plan.Until);
        }

        writer.Write(Release ?? "");
        writer.Write(Attempt);
        writer.Write(SkipsFailures);
        writer.WriteList(Sources, source => source.Write(writer));
    });
}
