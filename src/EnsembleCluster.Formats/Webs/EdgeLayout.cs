using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Webs;

/// <summary>
/// Where in a table an edge list stands: its header if it has one, its rows and its two columns of species.
/// </summary>
internal sealed record EdgeLayout(
    Table Table, Header? Header, IReadOnlyList<Row> Rows, int First, int Second, Orientation Orientation)
{
    private const int RowsSampled = 10_000;
    private const int FewRows = 5;

    /// <summary>An edge list that is known for one by its header.</summary>
    public static EdgeLayout? Named(Table table, WebOptions options)
    {
        foreach (var header in table.Headers())
        {
            if (header.Column("prey 2", "resource 2") is { } more
                && header.Column("prey", "prey 1", "resource", "resource 1") is not null
                && header.Body.Any(
                    row => row[more] is { IsMissing: false, IsNumber: false } cell && !MatrixCells.IsValue(cell)))
            {
                throw header.Row[more].Bad("a row lists several prey. Give each link a row of its own.");
            }

            if (header.Column(EdgeHeadings.Predator) is { } predator && header.Column(EdgeHeadings.Prey) is { } prey
                && IsHeader(table, header, predator, prey))
            {
                var named = predator < prey ? Direction.PredatorPrey : Direction.PreyPredator;
                return Under(table, header, (Math.Min(predator, prey), Math.Max(predator, prey)), (first, second) =>
                    Orientation.Named(named, options, first, second));
            }

            if (Pair(table, header, EdgeHeadings.Arrows) is { } arrow)
            {
                return Paired(table, header, arrow, options, customary: true);
            }

            if (Pair(table, header, EdgeHeadings.Open) is { } open)
            {
                return Paired(table, header, open, options, customary: false);
            }
        }

        return null;
    }

    /// <summary>An edge list with no header, or with one that doesn't give the direction.</summary>
    public static EdgeLayout Unnamed(Table table, WebOptions options)
    {
        foreach (var header in table.Headers())
        {
            if (Pair(table, header, EdgeHeadings.Neutral) is { } pair)
            {
                return Paired(table, header, pair, options, customary: false);
            }
        }

        var shape = table.Rows.Where(row => row.Filled.Skip(1).Any()).Take(RowsSampled).GroupBy(Shape)
            .OrderBy(rows => rows.Count()).LastOrDefault()
            ?? throw table.Bad("this is not a food web, which needs two columns of species or a matrix.");
        var columns = shape.First().Filled.Select(cell => cell.Index).ToArray();
        var (one, other) = SpeciesColumns([.. shape]);

        if (shape.All(row => !row[one].IsNumber) && shape.Any(row => row[other].TryNumber(out var x) && x % 1 != 0))
        {
            throw table.Bad("this is not a food web, as it has one column of names and then numbers.");
        }

        // A title or header differs from the links in shape, and its words are not species.
        var uses = table.Rows.Take(RowsSampled).SelectMany(row => new[] { row[one].Text, row[other].Text })
            .CountBy(name => name).ToDictionary();
        bool IsNew(Cell cell) => cell.IsEmpty || uses[cell.Text] == 1;
        var above = table.Rows.Take(Table.MaxTitleRows)
            .TakeWhile(row => Shape(row) != shape.Key && IsNew(row[one]) && IsNew(row[other])).Count();
        return above > 0 && new Header(table, above - 1) is var last && last.Row.Filled.Count() == columns.Length
            ? Paired(table, last, (one, other), options, customary: false)
            : new(table, null, [.. table.Rows.Skip(above)], one, other, (one, other) == (0, 1)
                ? Orientation.Required(Doubt(table), options, "in the first column", "in the second")
                : Orientation.Required(
                    Doubt(table),
                    options,
                    $"in column {shape.First()[one].Column}",
                    $"in column {shape.First()[other].Column}"));
    }

    private static string Doubt(Table table) =>
        $"{table.Name} looks like an edge list, but no header says which column is the predator.";

    /// <summary>
    /// The first two columns, passing over the rows' numbers and a word that every row has, such as "eats".
    /// </summary>
    private static (int, int) SpeciesColumns(List<Row> rows)
    {
        var cells = rows[0].Filled.TakeWhile((cell, place) => place < 2 || !EdgeWeights.IsDictionary(cell)).ToList();

        // The first of many rows may be a header.
        var body = rows.Count > FewRows ? rows[1..] : rows;
        var varied = cells.FindAll(
            cell => !cell.IsNumber && body.Exists(row => row[cell.Index].Text != body[0][cell.Index].Text));
        var chosen = rows.Count > 2 && varied.Count > 1 && cells.Take(2).Any(cell => !cell.IsNumber) ? varied
            : Shape(rows[0]) is ['n', 't', 't', ..] ? cells[1..]
            : cells;
        return (chosen[0].Index, chosen[1].Index);
    }

    /// <summary>Where the headings don't say who eats whom, a column of the links' types may.</summary>
    private static EdgeLayout Paired(Table table, Header header, (int, int) pair, WebOptions options, bool customary)
    {
        List<string> kinds = header.Column(EdgeHeadings.Kind) is { } column
            ? [.. header.Body.Select(row => row[column].Key).Where(key => key.Length > 0).Distinct()]
            : [];
        var verbs = kinds.Select(EdgeHeadings.OfVerb).Distinct().ToList();
        return Under(table, header, pair, (first, second) => verbs switch
        {
            [{ } said] => Orientation.Named(said, options, first, second),
            _ when verbs.OfType<Direction>().Count() > 1 =>
                throw table.Bad("some rows say 'eats' and others 'eaten by'. Write them all one way round."),
            _ when kinds.Contains("undirected") =>
                Orientation.Required($"{table.Name} marks its links as undirected.", options, first, second),
            _ when customary => Orientation.Customary(options, first, second),
            _ => Orientation.Required(Doubt(table), options, first, second),
        });
    }

    private static EdgeLayout Under(
        Table table, Header header, (int First, int Second) pair, Func<string, string, Orientation> orient)
    {
        string Column(int column) => $"in column {Wording.Quote(header.Row[column].Text)}";
        return new(
            table, header, [.. header.Body], pair.First, pair.Second, orient(Column(pair.First), Column(pair.Second)));
    }

    private static (int, int)? Pair(Table table, Header header, (string, string)[] pairs) => pairs
        .Select(pair => header.Column(pair.Item1) is { } first && header.Column(pair.Item2) is { } second
            && IsHeader(table, header, first, second) ? (first, second) : ((int, int)?)null)
        .FirstOrDefault(pair => pair is not null);

    /// <summary>Species may themselves be called "predator" and "prey", and a title may hold both words.</summary>
    private static bool IsHeader(Table table, Header header, int one, int other)
    {
        string[] words = [header.Row[one].Text, header.Row[other].Text];
        var body = header.Body.Take(Table.MaxTitleRows).ToList();
        var isLink = table.Rows.Take(header.Place).Any(row => Shape(row) == Shape(header.Row)
            && (words.Contains(row[one].Text) ^ words.Contains(row[other].Text)));
        var isMatrix = body.Exists(row => words.Contains(row[0].Text) && row[one].IsNumber && row[other].IsNumber)
            || (table.Width > 3 && 2 * body.Count(row => row.Filled.ToList() is [{ IsNumber: false }, _, _, ..] cells
                && cells.Skip(1).All(cell => cell.IsNumber) && row[one].IsNumber != row[other].IsNumber) > body.Count);
        var isTitle = table.Separator == ' ' && body.Count > 0
            && !body.Exists(row => row.Filled.Count() == header.Row.Filled.Last().Index + 1);
        return !isLink && !isMatrix && !isTitle;
    }

    /// <summary>A letter for each filled cell: n for a number and t for text.</summary>
    private static string Shape(Row row) => string.Concat(row.Filled.Select(cell => cell.IsNumber ? 'n' : 't'));
}
