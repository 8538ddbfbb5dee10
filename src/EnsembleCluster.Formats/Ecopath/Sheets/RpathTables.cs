using EnsembleCluster.Ecology.Ecopath;
using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Ecopath.Sheets;

/// <summary>What only Rpath's tables have: fates and catches in the model table, and tables of stanzas.</summary>
internal static class RpathTables
{
    private const double DefaultDetritusTurnover = 0.5;

    private static readonly string[] Population = ["StGroupNum"];

    public static bool Describe(GroupTable table) =>
        table.Types.AreGiven && table.Header.Column("DetInput") is not null;

    /// <summary>
    /// After DetInput come a column for each detritus pool, then each fleet's landings, then its discards.
    /// </summary>
    public static void AddFatesAndCatches(GroupTable table, EcopathGroup[] groups)
    {
        var pools = Enumerable.Range(0, groups.Length).Where(group => !groups[group].IsLiving).ToList();
        var fates = table.Header.RequireColumn("DetInput") + 1;
        var (landings, fleets) = (fates + pools.Count, table.Fleets.Count);
        bool HoldsRemarks(Cell heading) => table.Rows.Any(row => !row[heading.Index].IsMissing)
            && !table.Rows.Any(row => row[heading.Index].IsNumber);
        if (table.Header.Row.Filled.Last(heading => !HoldsRemarks(heading)).Index + 1 != landings + (2 * fleets))
        {
            throw table.Header.Row.Bad(
                $"after DetInput, Rpath has a column for each detritus group ({pools.Count} here) and two for each "
                + $"fleet ({fleets} here). Check the columns, and the rows of Type 2 and 3.");
        }

        static double At(Row row, int column) => Quantities.Amount(row[column]) ?? 0;
        Dictionary<int, double> Fate(Row row) =>
            pools.Index().ToDictionary(pool => pool.Item, pool => At(row, fates + pool.Index));
        var discards = table.Fleets
            .Select((fleet, at) => (Fate: Fate(fleet), Flow: table.Rows.Sum(row => At(row, landings + fleets + at))))
            .ToList();
        foreach (var (at, row) in table.Rows.Index())
        {
            groups[at] = groups[at] with
            {
                Removals = groups[at].Removals + Enumerable.Range(landings, 2 * fleets).Sum(column => At(row, column)),
                DetritusFate = Fate(row),
                DetritusInput = groups[at].DetritusInput
                    + discards.Sum(fleet => fleet.Flow * fleet.Fate.GetValueOrDefault(at)),
                DetritusTurnover = groups[at].ProductionRate is > 0 and var given ? given : DefaultDetritusTurnover,
            };
        }
    }

    public static List<MultiStanza> Populations(Table stanzas, Table populations, GroupNames groups)
    {
        var header = stanzas.RequireHeader(Population, ["Group"], ["First"], ["Z"], ["Leading"]);
        var (of, name) = (header.RequireColumn(Population), header.RequireColumn("Group"));
        var first = header.RequireColumn("First");
        var (mortality, leading) = (header.RequireColumn("Z"), header.RequireColumn("Leading"));
        var members = header.Body.Where(row => !row[name].IsMissing).ToLookup(row => row[of].Text, row => new Stanza(
            groups.Find(row[name]) ?? throw groups.NotFound(row[name]),
            (int)row[first].Number(),
            Quantities.Amount(row[mortality]),
            row[leading].Key is "true" or "t" or "1"));

        header = populations.RequireHeader(Population, ["VBGF_Ksp"]);
        var (values, number) = (new Quantities(header), header.RequireColumn(Population));
        return
        [
            .. from row in header.Body
               where members.Contains(row[number].Text)
               let population = new MultiStanza(
                   [.. members[row[number].Text]],
                   values.Amount(row, ["VBGF_Ksp"]) ?? 0,
                   values.Signed(row, ["BAB"]) ?? 0)
               select population with { Exponent = values.Amount(row, ["VBGF_d"]) ?? population.Exponent },
        ];
    }
}
