using System.Text.Json.Nodes;
using EnsembleCluster.Studies.Tests.Persistence;

namespace EnsembleCluster.Studies.Tests.Caribbean;

internal static class Figures
{
    /// <summary>The numbers at several dotted paths, with spaces between them.</summary>
    public static double[] AtEach(this JsonNode node, string paths) =>
        [.. paths.Split(' ').Select(path => node.At(path))];

    /// <summary>Compares with figures that were rounded to so many decimals.</summary>
    public static void AssertRounded(double[] expected, IEnumerable<double> actual, int decimals) =>
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) <= 0.51 * Math.Pow(10, -decimals));
}
