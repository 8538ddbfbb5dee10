using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Engine.Stopping;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Runs;

/// <summary>All that is stored of a run but its study, its blocks and its statistics.</summary>
internal sealed class RunRecord
{
    private const int MostNotices = 20;

    private readonly SortedDictionary<string, (int Workers, long Replicates)> silos = new(StringComparer.Ordinal);

    public required RunKey Key { get; init; }

    public required string Name { get; init; }

    public required string Kind { get; init; }

    public required int EngineVersion { get; init; }

    public string TraceParent { get; set; } = "";

    public int ReplicatesPerGrain { get; set; } = 1;

    public required BlockPlan Plan { get; init; }

    public required DateTimeOffset Submitted { get; init; }

    public RunState State { get; set; }

    public string? Error { get; set; }

    public DateTimeOffset? Finished { get; set; }

    public TimeSpan Elapsed { get; set; }

    public Headline? Headline { get; set; }

    /// <inheritdoc cref="IStudy.Needs"/>
    public string? Needs { get; set; }

    /// <summary>Why the run was computed again, if it was.</summary>
    public string? Note { get; private set; }

    /// <inheritdoc cref="Vetting.ProvenReplicate"/>
    public long? ProvenReplicate { get; set; }

    /// <inheritdoc cref="RunStatus.Notices"/>
    public string[] Notices { get; private set; } = [];

    /// <summary>The run as an earlier engine version left it, until the blocks of that one are erased.</summary>
    public RunRecord? Earlier { get; set; }

    /// <inheritdoc cref="RunStatus.Analysis"/>
    public string Analysis { get; set; } = "";

    /// <summary>How often the analysis has been changed.</summary>
    public int Revision { get; set; }

    /// <summary>The revisions before this one have had their statistics tidied away.</summary>
    public int Tidied { get; set; }

    /// <inheritdoc cref="Aggregation.FoldOrder.Statistics"/>
    public RunKey Statistics => Key.Revised(Revision);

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
            Error = reader.ReadString() is { Length: > 0 } error ? error : null,
            Finished = reader.ReadInt64() is > 0 and var ticks ? new(ticks, TimeSpan.Zero) : null,
            Elapsed = new(reader.ReadInt64()),
            Headline = reader.ReadBoolean() ? HeadlineFormat.Read(reader) : null,
        };
        for (var left = reader.ReadCount(); left > 0; left--)
        {
            run.Credit(reader.ReadString(), reader.ReadInt32(), reader.ReadInt64());
        }

        if (reader.HasMore())
        {
            run.Needs = reader.ReadString() is { Length: > 0 } needs ? needs : null;
            run.Note = reader.ReadString() is { Length: > 0 } note ? note : null;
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

        writer.WriteList(silos, silo =>
        {
            writer.Write(silo.Key);
            writer.Write(silo.Value.Workers);
            writer.Write(silo.Value.Replicates);
        });
        writer.Write(Needs ?? "");
        writer.Write(Note ?? "");
        writer.WriteBlob(Earlier?.Write() ?? []);
        var hasUntil = Plan.Until is not null;
        var isAnalysed = Analysis.Length > 0 || Revision > 0 || Headline?.Further.Count > 0 || hasUntil;
        var hasMore = ProvenReplicate is not null || Notices.Length > 0 || isAnalysed;
        if (Headline is not null)
        {
            HeadlineFormat.WriteCaveats(writer, Headline, evenIfNone: hasMore);
        }

        if (hasMore)
        {
            writer.Write(ProvenReplicate ?? -1);
            writer.WriteList(Notices, writer.Write);
        }

        if (isAnalysed)
        {
            writer.Write(Analysis);
            writer.Write(Revision);
            writer.Write(Tidied);
            if (Headline is not null)
            {
                HeadlineFormat.WriteFurther(writer, Headline, evenIfNone: hasUntil);
            }
        }

        if (hasUntil)
        {
            writer.Write(true);
            UntilFormat.Write(writer, Plan.Until!);
        }
    });

    /// <summary>The same run from its start, with none of its results.</summary>
    public RunRecord Afresh(int engineVersion, string? note) => new()
    {
        Key = Key.Under(engineVersion),
        Name = Name,
        Kind = Kind,
        EngineVersion = engineVersion,
        TraceParent = TraceParent,
        ReplicatesPerGrain = ReplicatesPerGrain,
        Plan = Plan.Afresh(),
        Submitted = Submitted,
        State = State,
        Needs = Needs,
        Analysis = Analysis,
        Note = note,
        Earlier = this,
    };

    public void Credit(string silo, int workers, long replicates) =>
        silos[silo] = (workers, silos.GetValueOrDefault(silo).Replicates + replicates);

    /// <inheritdoc cref="BlockPlan.Follow"/>
    public bool Follow(UntilProgress until, long failed)
    {
        var stored = Plan.Done;
        var isNews = Plan.Follow(until, failed);

        // Nobody knows who computed what lies past the stop, so it is taken from all silos in proportion.
        var (credited, kept) = (0L, 0L);
        foreach (var (name, (workers, replicates)) in Plan.Done < stored ? silos.ToArray() : [])
        {
            credited += replicates;
            silos[name] = (workers, (credited * Plan.Done / stored) - kept);
            kept += silos[name].Replicates;
        }

        return isNews;
    }

    public void AddNotice(string notice) => Notices = [.. Notices.Union([notice]).TakeLast(MostNotices)];

    public RunStatus ToStatus(double rate, string? holdUp) => new()
    {
        Id = Key.Id,
        Name = Name,
        Kind = Kind,
        State = State,
        Total = Plan.End,
        Done = Plan.Done,
        Failed = Plan.Failed,
        Rate = rate,
        TimeLeft = rate > 0 ? TimeSpan.FromSeconds(Math.Min(Plan.Left / rate, int.MaxValue)) : null,
        Headline = Headline,
        Error = Error ?? holdUp,
        Submitted = Submitted,
        Finished = Finished,
        Elapsed = Elapsed,
        EngineVersion = EngineVersion,
        Note = Note,
        Notices = Notices,
        Analysis = Analysis,
        Until = Plan.Until,
        Slowest = Plan.Open.Select(block => block.Slow).MaxBy(slow => slow?.Elapsed),
        Silos = silos.Select(silo => new SiloShare(
            silo.Key, silo.Value.Workers, silo.Value.Replicates, (double)silo.Value.Replicates / Plan.Done)).ToArray(),
    };
}
