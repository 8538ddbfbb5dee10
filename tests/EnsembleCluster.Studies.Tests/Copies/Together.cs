using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Studies.Tests.Recording;

namespace EnsembleCluster.Studies.Tests.Copies;

internal static class Together
{
    /// <summary>Computes all of a study side by side, and checks each value and sheet against the runs alone.</summary>
    public static double[]?[] AsAlone(Study study)
    {
        var values = new double[]?[study.ReplicateCount];
        var sheets = new IReadOnlyList<Sheet>?[values.Length];
        study.ComputeTogether(
            [.. values.Select((_, run) => (long)run)], values, sheets, TestContext.Current.CancellationToken);

        var alone = new Recorded(study).Results;
        Assert.Equal(alone.Select(result => result.Values), values);
        foreach (var (expected, found) in alone.Select(result => result.Sheets ?? []).Zip(sheets))
        {
            Assert.Equal(expected.Select(Heading), found?.Select(Heading) ?? []);
            Assert.Equal(expected.Select(sheet => sheet.Values), found?.Select(sheet => sheet.Values) ?? []);
        }

        return values;
    }

    private static string Heading(Sheet sheet) => $"{sheet.Table} {sheet.Times} {string.Join(' ', sheet.Labels)}";
}
