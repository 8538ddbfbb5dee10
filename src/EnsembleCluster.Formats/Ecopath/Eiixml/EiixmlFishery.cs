using EnsembleCluster.Ecology.Ecopath;

namespace EnsembleCluster.Formats.Ecopath.Eiixml;

/// <summary>Takes the fleets' catches from the groups, and sends their discards to detritus.</summary>
internal sealed class EiixmlFishery(
    Func<string, IEnumerable<EiixmlTable.Row>> table, Func<EiixmlTable.Row, string, int?> place)
{
    public EcopathGroup[] AddTo(EcopathGroup[] groups)
    {
        var discards = table("EcopathFleet").Select(row => row.Text("FleetID"))
            .Distinct().ToDictionary(id => id, _ => 0.0);
        foreach (var (fleet, group, row) in OfFleets("EcopathCatch", discards.Keys))
        {
            // Discards that survive are no loss to their group, though Ecopath still counts them as detritus.
            var discarded = row.Amount("Discards") ?? 0;
            var killed = (row.Amount("Landing") ?? 0) + (discarded * (row.Amount("DiscardMortality") ?? 0));
            groups[group] = groups[group] with { Removals = groups[group].Removals + killed };
            discards[fleet] += discarded;
        }

        var fates = OfFleets("EcopathDiscardFate", discards.Keys)
            .Select(fate => (Pool: fate.Group, Flow: discards[fate.Fleet] * (fate.Row.Amount("DiscardFate") ?? 0)))
            .ToList();

        // Where no fleet says where its discards go, Ecopath sends them to the only pool.
        if (fates.All(fate => fate.Flow == 0)
            && groups.Index().Where(group => !group.Item.IsLiving).ToList() is [var only])
        {
            fates = [(only.Index, discards.Values.Sum())];
        }

        foreach (var (pool, flow) in fates)
        {
            groups[pool] = groups[pool] with { DetritusInput = groups[pool].DetritusInput + flow };
        }

        return groups;
    }

    private List<(string Fleet, int Group, EiixmlTable.Row Row)> OfFleets(string name, IEnumerable<string> fleets) =>
    [
        .. from row in table(name)
           let at = place(row, "GroupID")
           where at is not null && fleets.Contains(row.Text("FleetID"))
           select (row.Text("FleetID"), at.Value, row),
    ];
}
