using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Storage;

namespace EnsembleCluster.Grains.Runs;

/// <summary>How many of a run's replicates each silo has computed.</summary>
internal sealed class SiloCredits
{
    private readonly SortedDictionary<string, (int Workers, long Replicates)> silos = new(StringComparer.Ordinal);

    private long Total => silos.Values.Sum(silo => silo.Replicates);

    public void Add(string silo, int workers, long replicates) =>
        silos[silo] = (workers, silos.GetValueOrDefault(silo).Replicates + replicates);

    /// <summary>Nobody knows who computed what lies past a stop, so it is taken from all silos in proportion.</summary>
    public void ScaleTo(long computed)
    {
        var total = Total;
        var credited = 0L;
        var kept = 0L;
        foreach (var (name, (workers, replicates)) in computed < total ? silos.ToArray() : [])
        {
            credited += replicates;
            silos[name] = (workers, (credited * computed / total) - kept);
            kept += silos[name].Replicates;
        }
    }

    public SiloShare[] Shares()
    {
        double total = Math.Max(1, Total);
        return [.. silos.Select(
            silo => new SiloShare(silo.Key, silo.Value.Workers, silo.Value.Replicates, silo.Value.Replicates / total))];
    }

    public void Read(BinaryReader reader)
    {
        for (var left = reader.ReadCount(); left > 0; left--)
        {
            Add(reader.ReadString(), reader.ReadInt32(), reader.ReadInt64());
        }
    }

    public void Write(BinaryWriter writer) => writer.WriteList(silos, silo =>
    {
        writer.Write(silo.Key);
        writer.Write(silo.Value.Workers);
        writer.Write(silo.Value.Replicates);
    });
}
