using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Formats;
using EnsembleCluster.Formats.Tables;
using EnsembleCluster.Formats.Webs;
using EnsembleCluster.Studies.Kinds;
using EnsembleCluster.Studies.Settings;

namespace EnsembleCluster.Studies.Inputs;

/// <summary>Reads measurements of a web's species, such as masses or biomasses.</summary>
internal static class SpeciesInputs
{
    /// <summary>A value of 0 or more for each species of the web, or null where the table gives none.</summary>
    /// <param name="headings">What the column may be called.</param>
    public static double?[] SpeciesValues(
        this StudyContext context, DataPath path, string key, FoodWeb web, params string[] headings) =>
        context.Once((path, web, headings[0]), () =>
        {
            var file = context.File(path, key);
            var (table, matcher) = (SpeciesTable.Read(file, headings), new NameMatcher(web.Names));
            var values = new double?[web.SpeciesCount];
            List<string> strangers = [], respelt = [];
            foreach (var (name, cell) in table.Rows)
            {
                var value = cell.OptionalNumber();
                if (matcher.Find(name.Text) is not { } species)
                {
                    strangers.Add(name.Text);
                    continue;
                }

                if (value < 0)
                {
                    throw cell.Bad($"{cell.Text} is negative. Give the value itself, not its log.");
                }

                if (values[species] is { } earlier && earlier != value)
                {
                    throw cell.Bad($"{Wording.Quote(name.Text)} was given another value earlier. Keep one.");
                }

                values[species] = value;
                if (name.Text != web.Names[species])
                {
                    respelt.Add(name.Text);
                }
            }

            if (strangers.Count == table.Rows.Count)
            {
                throw context.Refuse(
                    key,
                    $"{file.Name} names none of the web's species. "
                    + $"Call them as the web does: {Wording.Names(web.Names)}.");
            }

            context.NoteOn(file, [
                .. table.Notes,
                .. Listing("Left out, as they are not in the web", strangers),
                .. Listing("Matched to the web's names in all but case or punctuation", respelt)]);
            return values;
        });

    private static string[] Listing(string what, List<string> names) =>
        names.Count == 0 ? [] : [$"{what}: {Wording.Names(names)}."];
}
