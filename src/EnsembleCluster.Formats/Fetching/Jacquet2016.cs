using EnsembleCluster.Formats.Ecopath;

namespace EnsembleCluster.Formats.Fetching;

internal static class Jacquet2016
{
    private const string Folder = "courses/networks/Claire/Dataset_FW/";

    public static DataSet DataSet => new(
        "jacquet2016",
        "The 116 Ecopath models of Jacquet et al. (2016), No complexity-stability relationship in empirical "
        + "ecosystems, Nature Communications, doi:10.1038/ncomms12573. Cite them when you use it; their Supplementary "
        + "Table 1 names each model's authors. The site that hosts it says CC BY.",
        "theodatasci/theodatasci.github.io",
        "423f799e67a456c897c33ff6508595bfd30ae33a",
        [
            (Folder + "B_vec.Rdata",
                "231bf3e812828a8905102e7bf0b46fb704e37c8d6940ce63776da8b40075148c"),
            (Folder + "DIET.Rdata",
                "1b7b5d44ad23a1735eba6e672b2cd13f0c2d98be99cbd775a28804bc62101c43"),
            (Folder + "Ecopath_models.Rdata",
                "503301622e34de13e96f8cebe4ab7d309c61771484605a030f82faf5f0763ba5"),
            (Folder + "GroupName.Rdata",
                "e532f5cb4803ab3a45e7ebadd9e44fe4c38ec7b32af2c87e74d525fe201808a4"),
            (Folder + "P_vec.Rdata",
                "029542eea4405cef8bd0e64d66ae435c4842cdb7f45774109c21ca16356f855e"),
            (Folder + "Q_vec.Rdata",
                "63991007c07cf83409b2fbe53db2ea0ff6bc8b3f1f1bd752929c0f1384a79452"),
        ])
    {
        Convert = JacquetTables.Of,
    };
}
