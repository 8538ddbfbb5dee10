namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// Cuts a long pass of a kernel into short ones, which hand values on through spare rows. A short pass keeps its terms
/// in registers, and its code in the processor's quickest cache.
/// </summary>
internal sealed class PassCutter(RowLayout layout)
{
    private const int MostOperations = 200;

    // The rows that hand values on. Every call of Cut reuses them, which keeps the block small.
    private readonly List<Row> spare = [];

    /// <param name="updates">None may read a row that an earlier one sets.</param>
    public RowUpdate[][] Cut(IReadOnlyList<RowUpdate> updates)
    {
        var values = Rewriting.Sharing().Of(updates.Select(update => update.Value));
        var operations = Formula.AndAllInputs(values).FindAll(formula => formula.Inputs.Length > 0);
        var passOf = operations.Index().ToDictionary(one => one.Item, one => one.Index / MostOperations);
        List<RowUpdate>[] passes =
            [.. Enumerable.Range(0, passOf.Values.DefaultIfEmpty().Max() + 1).Select(_ => new List<RowUpdate>())];
        Dictionary<Formula, Formula> inOwnPass = [];
        Dictionary<Formula, Row> handedOn = [];

        Formula ReadIn(int pass, Formula formula)
        {
            if (passOf.GetValueOrDefault(formula, pass) == pass)
            {
                return inOwnPass.GetValueOrDefault(formula, formula);
            }

            if (!handedOn.TryGetValue(formula, out var row))
            {
                handedOn[formula] = row = Spare(handedOn.Count);
                passes[passOf[formula]].Add(new(row, inOwnPass[formula]));
            }

            return row;
        }

        foreach (var operation in operations)
        {
            var pass = passOf[operation];
            inOwnPass[operation] = operation.With(Array.ConvertAll(operation.Inputs, input => ReadIn(pass, input)));
        }

        // A row is set no sooner than those before it, whose formulas may read it.
        var latest = 0;
        foreach (var (update, value) in updates.Zip(values))
        {
            latest = Math.Max(latest, passOf.GetValueOrDefault(value));
            var read = ReadIn(latest, value);
            passes[latest].Add(update with { Value = read });
        }

        return Array.ConvertAll(passes, pass => pass.ToArray());
    }

    private Row Spare(int place)
    {
        if (place == spare.Count)
        {
            spare.Add(layout.Take());
        }

        return spare[place];
    }
}
