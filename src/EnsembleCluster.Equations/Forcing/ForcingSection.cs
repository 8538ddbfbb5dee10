using System.Globalization;

namespace EnsembleCluster.Equations;

/// <summary>Checks a model file's <c>forcing</c>. The tables themselves are the study's to read.</summary>
internal static class ForcingSection
{
    public const int MostForcings = 50;

    private static readonly string[] Keys = ["file", "time", "column", "between", "repeat", "dates", "sheet"];

    /// <summary>Makes each name known, so that any equation may use it.</summary>
    /// <param name="taken">The names of the definitions and the states.</param>
    public static List<ModelForcing> Declare(ModelSource source, Names names, IEnumerable<string> taken)
    {
        if (source.Forcing.Count > MostForcings)
        {
            throw source.Forcing[MostForcings].Name.Refuse(0, $"a model may have at most {MostForcings} forcings.");
        }

        List<string> inUse = ["t", "pi", .. taken, .. names.Parameters.Select(parameter => parameter.Name)];
        List<ModelForcing> forcings = [];
        foreach (var entry in source.Forcing)
        {
            var name = Declarations.PlainName(entry.Name, "a forcing", inUse);
            CheckKeys(entry);
            var term = new Forced(forcings.Count, IsStepped(entry["between"]));
            var value = names.Keep(names.Make(name, QuantityRole.Defined, Shape.Whole, [new([], term)]));
            names.Publish(value);
            names.Declared.Add(name);
            inUse.Add(name);
            forcings.Add(new(entry, value) { IsStepped = term.IsStepped, Period = PeriodIn(entry["repeat"]) });
        }

        return forcings;
    }

    /// <summary>Those on which some result depends.</summary>
    public static List<ModelForcing> UsedForcings(this CheckedModel model)
    {
        var used = model.Forcings.Count == 0 ? [] : model.UsedQuantities();
        return [.. model.Forcings.Where(forcing => used.Contains(forcing.Value))];
    }

    public static IEnumerable<string> WarningsIn(CheckedModel model) =>
        model.Forcings.Except(model.UsedForcings()).Select(forcing => forcing.Source.Name.Remark(
            0, $"the forcing {forcing.Name} is unused, and changes no result. Use it in an equation, or remove it."));

    private static void CheckKeys(ForcingSource entry)
    {
        foreach (var (key, value) in entry.Settings)
        {
            if (!Keys.Contains(key.Text))
            {
                var suggestion = Spelling.Suggest(key.Text, Keys);
                throw key.Refuse(0, $"a forcing has no such key. {suggestion}It has {string.Join(", ", Keys)}.");
            }

            if (string.IsNullOrWhiteSpace(value.Text))
            {
                throw key.Refuse(0, $"{key.Text} has no value. Give it one, or remove it.");
            }
        }

        if (entry["dates"] is { Text: not ("dmy" or "mdy" or "ymd") } dates)
        {
            throw dates.Refuse(0, "dates is the order of the day, the month and the year. Write dmy, mdy or ymd.");
        }
    }

    private static bool IsStepped(SourceText? between) => between?.Text switch
    {
        null or "lines" => false,
        "steps" => true,
        _ => throw between.Refuse(
            0, "write lines, to join the values by straight lines, or steps, to hold each until the next time."),
    };

    private static double? PeriodIn(SourceText? repeat) => repeat is null ? null
        : double.TryParse(repeat.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var period)
            && period > 0 && double.IsFinite(period) ? period
        : throw repeat.Refuse(0, "repeat is the period after which the table starts again. Write a number above 0.");
}
