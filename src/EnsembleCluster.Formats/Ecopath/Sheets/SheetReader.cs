using EnsembleCluster.Ecology.Ecopath;
using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Ecopath.Sheets;

/// <summary>Puts a model together from its tables.</summary>
internal sealed class SheetReader
{
    private readonly ModelFiles files;
    private readonly List<string> notes = [];
    private readonly GroupTable table;
    private readonly DietTable diet;
    private readonly EcopathGroup[] groups;

    private SheetReader(ModelFiles files)
    {
        this.files = files;
        var main = Open(files.Main);
        var diets = Open(FileRole.Diet) ?? throw main.Bad(
            $"there is no diet table beside it. Add one named {files.Id}_diet.csv or {files.Id}-Diet composition.csv, "
            + "or name it with --diet (to inspect) or models.diet (in a study).");
        var prey = diets.Rows.SelectMany(row => new[] { row[0].Text, row[1].Text }).ToHashSet();
        table = new(main, prey.Contains);
        diet = new(diets, table.Names);
        groups = [.. diet.Diets.Select((shares, at) => Group(at, shares.Sum() + diet.Imports[at] > 0))];
    }

    public static ReadModel Read(ModelFiles files) => new SheetReader(files).Read();

    private ReadModel Read()
    {
        var isEcopaths = table.Values.Column(Quantities.HabitatBiomass) is not null;
        var isRpaths = RpathTables.Describe(table);
        if (isRpaths)
        {
            RpathTables.AddFatesAndCatches(table, groups);
        }

        var hasCatches = isRpaths || table.Values.Column(Quantities.Catch) is not null || AddCatches();
        AddOtherProduction();
        NoteIf(diet.ArePercentages, "Most diets sum to about 100, so all were read as percentages.");
        NoteIf(
            !table.Types.AreGiven && groups.Any(group => !group.IsLiving),
            $"Read as detritus: {Wording.Names(groups.Where(group => !group.IsLiving).Select(group => group.Name))}.");
        NoteIf(
            !hasCatches && groups.Any(group => group.IsLiving && (group.Biomass is null || group.ProductionRate is null
                || (isEcopaths && group.EcotrophicEfficiency is null))),
            "No catches were found, so missing values are estimated as if nothing were fished. Add Ecopath's Catch "
            + "table, or its Landings and Discards, or a column 'catch'.");

        var populations = Open(FileRole.Stanzas) is { } stanzas && Open(FileRole.StanzaGroups) is { } stanzaGroups
            ? RpathTables.Populations(stanzas, stanzaGroups, table.Names)
            : [];
        var format = isEcopaths ? "Ecopath's CSV export" : isRpaths ? "Rpath's tables" : "plain tables";
        var given = new EcopathModel(groups, diet.Diets);
        var completed = populations.Aggregate(given, (model, population) => population.Complete(model));
        return new(format, given, completed, notes);
    }

    // Rpath scales a mixotroph's diet to the share of it that feeds. The rest comes from outside the web.
    private EcopathGroup Group(int index, bool hasDiet)
    {
        var feeding = table.Types.FeedingShare(table.Rows[index]);
        diet.Diets[index] = Array.ConvertAll(diet.Diets[index], share => share * feeding);
        return table.Group(index, hasDiet) with { ImportedDiet = (diet.Imports[index] * feeding) + (1 - feeding) };
    }

    private bool AddCatches()
    {
        FileRole[] roles = files[FileRole.Catch] is null ? [FileRole.Landings, FileRole.Discards] : [FileRole.Catch];
        var catches = roles.Select(Open).OfType<Table>().ToList();
        foreach (var (header, row, group) in catches.SelectMany(RowsByGroup))
        {
            var fleets = header.Row.Filled.Where(cell => cell.Index > header.Column(Quantities.Name)).ToList();
            var hasOnlyTotals = fleets.TrueForAll(GroupNames.IsTotal);
            var caught = fleets.Where(cell => hasOnlyTotals || !GroupNames.IsTotal(cell))
                .Sum(fleet => Quantities.Amount(row[fleet.Index]) ?? 0);
            groups[group] = groups[group] with { Removals = groups[group].Removals + caught };
        }

        NoteIf(
            catches.Count > 0,
            $"Catches are from {Wording.Names(catches.Select(one => Path.GetFileName(one.Name)))}.");
        return catches.Count > 0;
    }

    private void AddOtherProduction()
    {
        foreach (var (header, row, group) in Open(FileRole.OtherProduction) is { } other ? RowsByGroup(other) : [])
        {
            groups[group] = new Quantities(header).OtherProduction(row).AddTo(groups[group], table.IsStanza(group));
        }
    }

    private IEnumerable<(Header Header, Row Row, int Group)> RowsByGroup(Table other)
    {
        var header = other.RequireHeader(Quantities.Name);
        var name = header.RequireColumn(Quantities.Name);
        return header.Body
            .Where(row => !GroupNames.IsTotal(row[name]) && row.Filled.Any(cell => cell.Index > name))
            .Select(row => (header, row, table.Names.Find(row, name) ?? throw table.Names.NotFound(row[name])));
    }

    private Table? Open(FileRole role) => files[role] is { } file ? Open(file) : null;

    private Table Open(InputFile file)
    {
        var opened = Table.Read(file);
        notes.AddRange(opened.Notes.Select(note => $"{Path.GetFileName(file.Name)}: {note}"));
        return opened;
    }

    private void NoteIf(bool condition, string note)
    {
        if (condition)
        {
            notes.Add(note);
        }
    }
}
