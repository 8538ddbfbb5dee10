using EnsembleCluster.Formats.Ecopath;

namespace EnsembleCluster.Formats.Tests.Ecopath;

internal static class Models
{
    /// <summary>Balanced, its EEs are 0.4, 0.5 and 0.75.</summary>
    public const string PondGroups = """
        group,B,PB,QB,EE,catch
        algae,10,50,,,
        grazers,5,3.6,50,,
        fish,2,1,5,,0.5
        detritus,100,,,,
        """;

    public const string PondDiet = """
        prey,grazers,fish
        algae,0.8,
        grazers,,0.9
        fish,,0.1
        detritus,0.2,
        """;

    public static EcopathData Read(params InputFile[] files) =>
        EcopathReader.Read(Assert.Single(ModelFolder.Of(files).Models));

    public static EcopathData Plain(string groups = PondGroups, string diet = PondDiet) =>
        Read(Files.Text(groups, "pond_groups.csv"), Files.Text(diet, "pond_diet.csv"));

    /// <summary>A published model, by the path of its list of groups under <c>../shared/data</c>.</summary>
    public static EcopathData Published(string path)
    {
        var main = Repository.Shared($"data/{path}");
        var beside = ModelFiles.Companions(main, Directory.GetFiles(Path.GetDirectoryName(main)!));
        return EcopathReader.Read(ModelFiles.Around(InputFile.Read(main), beside.Select(InputFile.Read)));
    }

    public static void AssertEfficiencies(EcopathData model, params double[] expected) => Assert.Equal(
        expected,
        model.Balanced.Groups.Take(expected.Length).Select(group => group.EcotrophicEfficiency ?? double.NaN),
        (one, other) => Math.Abs(one - other) < 1e-9);
}
