using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Storage;

namespace EnsembleCluster.Grains.Catalog;

/// <summary>The silos as they last described themselves. It is for display: Orleans decides who is a member.</summary>
internal sealed class Roster
{
    private static readonly TimeSpan LostAfter = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan ForgottenAfter = TimeSpan.FromMinutes(10);

    private readonly Dictionary<string, (SiloOverview Silo, TimeSpan Seen)> silos = [];
    private TimeSpan swept;

    /// <summary>True if the set of silos has changed.</summary>
    public bool CheckIn(SiloOverview silo, TimeSpan now)
    {
        var changed = !silos.ContainsKey(silo.Address);
        silos[silo.Address] = (silo, now);
        if (now - swept > LostAfter)
        {
            swept = now;
            foreach (var (address, _) in silos.Where(entry => now - entry.Value.Seen > ForgottenAfter).ToList())
            {
                changed |= Remove(address);
            }
        }

        return changed;
    }

    public bool Remove(string address) => silos.Remove(address);

    public SiloOverview[] List(TimeSpan now)
    {
        var total = Math.Max(1.0, silos.Values.Sum(entry => entry.Silo.Replicates));
        return [.. silos.Values
            .Select(entry => now - entry.Seen <= LostAfter
                ? entry.Silo
                : entry.Silo with { State = SiloState.Lost, BusyWorkers = 0, Rate = 0, Coordinates = false })
            .Select(silo => silo with { Share = silo.Replicates / total })
            .OrderBy(silo => silo.Name, StringComparer.Ordinal)];
    }

    public byte[] Write() => StoredRecord.Write(RecordKind.Roster, writer => writer.WriteList(silos.Values, entry =>
    {
        writer.Write(entry.Silo.Name);
        writer.Write(entry.Silo.Address);
        writer.Write(entry.Silo.Workers);
        writer.Write(entry.Silo.EngineVersion);
    }));

    /// <summary>Those that do not check in again are soon seen to be lost.</summary>
    public void Restore(byte[] record, TimeSpan now)
    {
        var restored = StoredRecord.Read(record, RecordKind.Roster, reader => reader.ReadList(() => new SiloOverview
        {
            Name = reader.ReadString(),
            Address = reader.ReadString(),
            Workers = reader.ReadInt32(),
            EngineVersion = reader.ReadInt32(),
        }));
        foreach (var silo in restored)
        {
            silos[silo.Address] = (silo, now);
        }
    }
}
