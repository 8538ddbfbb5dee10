using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Equations;
using EnsembleCluster.Formats.Tables;
using EnsembleCluster.Studies.Inputs;
using Suggestion = EnsembleCluster.Engine.Settings.Suggestion;

namespace EnsembleCluster.Studies.Models;

/// <summary>One table of <c>model.values</c>. Its key columns say which element each row is for.</summary>
internal sealed class ValueTable
{
    private const string Key = "model.values";

    private static readonly string[] Species = ["species"];
    private static readonly string[] Predator = ["predator", "consumer"];
    private static readonly string[] Prey = ["prey", "resource"];

    // The same table often gives the study its masses, biomasses or strengths too.
    private static readonly string[] StudyHeadings = ["mass", "bodymass", "biomass", "strength", "weight"];

    private readonly InputFile file;
    private readonly Table table;
    private readonly Header header;

    /// <param name="sets">The names of the model's own sets, which may head a column too.</param>
    public ValueTable(InputFile file, IEnumerable<string> sets, TableOptions? options = null)
    {
        this.file = file;
        table = Table.Read(file, options);
        header = table.FindHeader(Predator, Prey)
            ?? table.FindHeader(Species)
            ?? sets.Select(set => table.FindHeader([set])).FirstOrDefault(found => found is not null)
            ?? table.Headers().First();
        header.RefuseLongRows();
    }

    public IEnumerable<string> Headings => header.Row.Filled.Select(cell => cell.Text);

    /// <param name="values">By column, and then by element. Other tables may have added to it.</param>
    /// <param name="isShared">Whether another key of the study reads this file.</param>
    public void AddTo(
        Dictionary<string, Dictionary<(int, int), double>> values,
        CheckedModel model,
        ModelWebs webs,
        bool isShared,
        StudyContext context)
    {
        int?[] ofLink = [header.Column(Predator), header.Column(Prey)];
        int?[] found = [header.Column(Species), .. ofLink.Contains(null) ? [] : ofLink, .. model.Sets.Select(ColumnOf)];
        int[] keys = [.. (model.HasWeb ? found : model.Sets.Select(ColumnOf)).OfType<int>()];
        if (keys.Length == 0)
        {
            throw table.Bad(model switch
            {
                { HasWeb: true } => "no header has a column species, or the columns predator and prey. Add one.",
                { Sets: [] } => "the model has no sets, so nothing has rows. Give single numbers in model.parameters.",
                _ => "no column is headed by the name of a set, to say which member each row is for. Add one. The "
                    + $"model has {Wording.Names(model.Sets.Select(set => set.Name))}.",
            });
        }

        var finder = new SpeciesFinder(file, webs.Names);
        var used = model.UsedQuantities();
        foreach (var heading in header.Row.Filled.Where(cell => !keys.Contains(cell.Index)))
        {
            if (used.FirstOrDefault(one => one.Column == heading.Text && one.Shape.IndexCount > 0) is { } quantity)
            {
                values.TryAdd(heading.Text, []);
                ReadColumn(heading, quantity.Shape, values[heading.Text], finder, webs, context);
            }
            else if (!isShared || !StudyHeadings.Any(name => heading.Key.StartsWith(name, StringComparison.Ordinal)))
            {
                context.WarnOf(file, $"The column {Wording.Quote(heading.Text)} is unused. {Why(heading.Text, model)}");
            }
        }

        context.NoteOn(file, table.Notes);
        finder.Report(context, Key);
    }

    private static string Why(string heading, CheckedModel model)
    {
        var indexed = model.Quantities.Where(one => one.Shape.IndexCount > 0).Select(one => one.Name).ToList();
        return heading switch
        {
            "B" when model.HasWeb => "Starting biomasses come from biomasses.file.",
            _ when indexed.Contains(heading) => "No rate or output depends on that quantity.",
            _ when model.Parameters.Any(parameter => parameter.Name == heading) =>
                $"A parameter is one number for the whole {(model.HasWeb ? "web" : "model")}. "
                + $"Define {heading}[i] in the model, and use that.",
            _ => $"{Suggestion.For(heading, indexed)}Name it as a quantity that has an index.",
        };
    }

    private static int Member(Cell cell, OwnSet set)
    {
        if (set.Members.ToList().IndexOf(cell.Text) is >= 0 and var named)
        {
            return named;
        }

        return cell.IsNumber && cell.Number() is var number && double.IsInteger(number)
            && number >= 1 && number <= set.Size
            ? (int)number - 1
            : throw cell.Bad(set.Members.Count == 0
                ? $"the members of {set.Name} are numbered from 1 to {set.Size}. Give one of those."
                : $"{set.Name} has no member {Wording.Quote(cell.Text)}. {Suggestion.For(cell.Text, set.Members)}"
                    + $"It has {Wording.Names(set.Members)}.");
    }

    // By its exact name, since the set n and the state N are different things.
    private int? ColumnOf(OwnSet set) =>
        header.Row.Filled.Where(cell => cell.Text == set.Name).Select(cell => (int?)cell.Index).FirstOrDefault();

    private (int Column, OwnSet? Set)[] KeyColumns(Cell heading, Shape shape)
    {
        OwnSet?[] axes = shape.IndexCount == 1 ? [shape.First] : [shape.First, shape.Second];
        string[] wanted = axes is [null, null] ? ["predator", "prey"] : [.. axes.Select(IndexScope.Describe)];
        int?[] found = axes is [null, null]
            ? [header.Column(Predator), header.Column(Prey)]
            : [.. axes.Select(axis => axis is null ? header.Column(Species) : ColumnOf(axis))];
        return found.Contains(null) || found.Distinct().Count() < found.Length
            ? throw heading.Bad(
                $"{heading.Text} needs a table whose rows are named by {Wording.Names(wanted)}. Move it to one.")
            : [.. found.Zip(axes, (column, axis) => (column!.Value, axis))];
    }

    private void ReadColumn(
        Cell heading,
        Shape shape,
        Dictionary<(int, int), double> values,
        SpeciesFinder finder,
        ModelWebs webs,
        StudyContext context)
    {
        var keys = KeyColumns(heading, shape);
        List<int> offLinks = [];
        foreach (var row in header.Body.Where(row => !row[heading.Index].IsMissing))
        {
            var at = Array.ConvertAll(
                keys, key => key.Set is null ? finder.Find(row[key.Column]) : Member(row[key.Column], key.Set));
            if (at.Contains(null))
            {
                continue;
            }

            var element = (First: at[0]!.Value, Second: at.ElementAtOrDefault(1) ?? 0);
            var value = row[heading.Index].Number();
            if (shape.Kind == ShapeKind.Link && webs.Own?.Eats(element.First, element.Second) == false)
            {
                offLinks.AddRange(value == 0 ? [] : [row.Number]);
            }
            else if (!values.TryAdd(element, value) && values[element] != value)
            {
                throw row[heading.Index].Bad($"this was given another value of {heading.Text} earlier. Keep one.");
            }
        }

        if (header.Body.All(row => row[heading.Index].IsMissing))
        {
            context.WarnOf(file, $"The column {Wording.Quote(heading.Text)} has no values, so it is unused.");
        }

        if (offLinks.Count > 0 && values.Count == 0)
        {
            throw heading.Bad("no row is a link of the web. Check that predator and prey are the right way round.");
        }

        if (offLinks.Count > 0)
        {
            var rows = Wording.Count(offLinks.Count, "row");
            context.WarnOf(file, $"Left out, as the web has no such link: {rows}, from row {offLinks[0]}.");
        }
    }
}
