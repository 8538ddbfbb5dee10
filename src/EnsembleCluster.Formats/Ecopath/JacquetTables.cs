using EnsembleCluster.Formats.RData;
using static EnsembleCluster.Formats.RData.RCsv;

namespace EnsembleCluster.Formats.Ecopath;

/// <summary>Turns the R files of Jacquet et al. (2016) into plain tables for each model, and an index.</summary>
internal static class JacquetTables
{
    // By model number. The R files have some slips, and list the Arctic sites in another order than their data.
    // These are the names in the paper's Supplementary Table 1, whose S, C and σ show which model is which.
    private static readonly Dictionary<int, string> Corrections = new()
    {
        [1] = "Alaska Prince William Sound OM",
        [9] = "Campeche Bank, Gulf of Mexico",
        [53] = "Lake Turkana, Kenya, 1987",
        [69] = "Newfoundland Grand Banks mid-1990s",
        [74] = "Pallude Della Rosa Lagoon Venice",
        [89] = "South Pacific, marine mammals",
        [94] = "Tamiahua Lagoon, Gulf of Mexico",
        [111] = "Arctic islands, Svalbard",
        [112] = "Arctic islands, Yamal",
        [113] = "Arctic islands, Zackenberg",
        [114] = "Arctic islands, Herschel",
        [115] = "Arctic islands, Bylot",
        [116] = "Arctic islands, Nenetsky",
    };

    /// <param name="originals">The six files, which have been checked against their hashes.</param>
    public static IEnumerable<InputFile> Of(IEnumerable<InputFile> originals)
    {
        var lists = originals.SelectMany(RDataReader.Read)
            .ToDictionary(variable => variable.Key, variable => variable.Value.List);
        var (names, habitats) = (lists["Ecopath_models"][0].Texts, lists["Ecopath_models"][1].Texts);
        List<string[]> index = [[Text("id"), Text("name"), Text("habitat"), Text("resolution")]];
        for (var model = 0; model < names.Length; model++)
        {
            var id = $"{model + 1:000}";
            var groups = Array.ConvertAll(lists["GroupName"][model].Texts, Text);
            var values = Groups(groups, lists["B_vec"][model], lists["P_vec"][model], lists["Q_vec"][model]);
            yield return new($"{id}_groups.csv", values);
            yield return new($"{id}_diet.csv", Diets(groups, lists["DIET"][model]));
            var name = Corrections.GetValueOrDefault(model + 1) ?? names[model];
            index.Add([Text(id), Text(name), Text(habitats[model]), ""]);
        }

        yield return new("index.csv", Bytes(index));
    }

    private static byte[] Groups(string[] groups, params RObject[] columns) => Bytes(
    [
        [Text("index"), Text("group"), Text("B"), Text("PB"), Text("QB")],
        .. groups.Select((group, row) =>
            columns.Select(column => Number(column.Numbers[row])).Prepend(group).Prepend($"{row + 1}")),
    ]);

    private static byte[] Diets(string[] groups, RObject diets) => Bytes(
    [
        groups.Prepend(Text("")),
        .. groups.Select((prey, row) => Enumerable.Range(0, diets.Shape.Columns)
            .Select(column => Number(diets.Numbers[(column * diets.Shape.Rows) + row]))
            .Prepend(prey)),
    ]);
}
