namespace EnsembleCluster.Formats.Fetching;

/// <summary>The data sets that can be fetched by name.</summary>
public static class DataSets
{
    public static IReadOnlyList<DataSet> All { get; } =
    [
        Caribbean2005,
        Jacquet2016.DataSet,
    ];

    private static DataSet Caribbean2005 => new(
        "caribbean2005",
        "The Caribbean marine food web of Bascompte, Melián & Sala (2005), Interaction strength combinations and the "
        + "overfishing of a marine food web, PNAS, doi:10.1073/pnas.0501562102, built from the data of Opitz (1996) "
        + "and Randall (1967). Cite them when you use it. The repository that hosts it states no licence.",
        "kztakemoto/network-analysis-in-biology",
        "8bd35c8987b4efc83be41c160ff47bedbde0c258",
        [
            ("data/marine_food_web_pnas_102_15_5443_01562.txt",
                "8db9a60eec08d9e85936e855646fa637e63a1750972141a29588401ec02b7288"),
        ]);

    public static DataSet Named(string name) =>
        All.FirstOrDefault(set => set.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException(
            $"There is no data set {Wording.Quote(name)}. Choose from {Wording.Names(All.Select(set => set.Name))}.");
}
