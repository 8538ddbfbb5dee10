using EnsembleCluster.Ecology.Ecopath;
using EnsembleCluster.Formats.Ecopath;
using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Tests.Ecopath;

/// <summary>Published models, against the values that Ecopath and Rpath themselves found.</summary>
public class PublishedModelTests
{
    private const string NorthSea = "ecopath-ewe-csv/north-sea/North_Sea-";

    private static readonly (string[] Columns, Func<EcopathGroup, double?> Of)[] Quantities =
    [
        (["Biomass"], group => group.Biomass),
        (["Production / biomass", "Total mortality", "PB"], group => group.ProductionRate),
        (["Consumption / biomass", "QB"], group => group.ConsumptionRate),
        (["Ecotrophic efficiency", "EE"], group => group.EcotrophicEfficiency),
    ];

    [Fact]
    public void Eiixml_models_balance_to_Ecopaths_own_estimates()
    {
        var names = Directory.GetFiles(Repository.Shared("data/ecopath-eiixml"), "*.eiixml")
            .Select(path => $"ecopath-eiixml/{Path.GetFileNameWithoutExtension(path)}")
            .ToList();

        var differences = names.SelectMany(name =>
            Differences(Models.Published($"{name}.eiixml"), $"{name}-Basic estimates.csv", 2e-4));

        // Arachania's diets sum to anything from 0.003 to 2.9, and Ecopath gave up on it: its table has no other EE.
        Assert.Equal(40, names.Count);
        Assert.StartsWith("ecopath-eiixml/Arachania-Basic estimates.csv, Detritus, Ecot", Assert.Single(differences));
    }

    [Fact]
    public void Ecopaths_basic_input_and_catches_balance_to_its_estimates()
    {
        var model = Models.Published($"{NorthSea}Basic_input.csv");

        Assert.Contains(model.Given.Groups, group => group is { IsLiving: true, Biomass: null });
        Assert.Empty(Differences(model, $"{NorthSea}Basic_estimates.csv", 1e-3, livingOnly: true));
    }

    [Theory]
    [InlineData($"{NorthSea}Basic_estimates.csv", 68, 65)]
    [InlineData("ecopath-ewe-csv/nw-atlantic/basic_estimates.csv", 22, 21)]
    public void Ecopaths_estimates_are_read_as_they_stand(string path, int groups, int living)
    {
        var model = Models.Published(path);

        Assert.Equal((groups, living), (model.Balanced.Groups.Count, model.Balanced.Living.Count()));
        Assert.Empty(Differences(model, path, 1e-12));
        Assert.DoesNotContain(model.Warnings, warning => warning.Flaw != ModelFlaw.EfficiencyOutOfRange);
    }

    [Fact]
    public void Rpaths_example_balances_to_its_published_results()
    {
        var model = Models.Published("ecopath-rpath/ecopath_matlab/REcoPostStanza/REco_model.csv");

        // The published inputs are rounded to as few as two digits, and the results are of the unrounded ones.
        Assert.Equal(22, model.Balanced.Groups.Count);
        Assert.Empty(Differences(model, "ecopath-rpath/reco-balanced/R_Ecosystem_Parameters.csv", 0.02));
    }

    [Fact]
    public void Stanzas_follow_from_the_leading_one_as_in_Rpath()
    {
        var model = Models.Published("ecopath-rpath/ecopath_matlab/REcoPostStanza/REco_model.csv").Given;
        var adult = model.Groups[4];
        var bare = new EcopathModel([new("young", GroupKind.Consumer), adult], []);

        var population = new MultiStanza([new(0, 0, 2.026, false), new(1, 24, 0.42, true)], 0.145, 0);
        var young = population.Complete(bare).Groups[0];

        Assert.Equal(model.Groups[3].Biomass!.Value, young.Biomass!.Value, 1e-4);
        Assert.Equal(model.Groups[3].ConsumptionRate!.Value, young.ConsumptionRate!.Value, 1e-2);
    }

    [Fact]
    public void The_eastern_Bering_Sea_is_in_balance()
    {
        var model = Models.Published("ecopath-rpath/ecosense/Ecosense_EBS_base.csv");

        Assert.Equal((53, 51), (model.Balanced.Groups.Count, model.Balanced.Living.Count()));
        Assert.All(model.Balanced.Groups, group => Assert.InRange(group.EcotrophicEfficiency!.Value, 0, 1));
        Assert.Empty(model.Warnings);
    }

    private static IEnumerable<string> Differences(
        EcopathData model, string results, double tolerance, bool livingOnly = false)
    {
        var header = Table.Read(InputFile.Read(Repository.Shared($"data/{results}"))).RequireHeader(["Biomass"]);
        var rows = header.Body.Where(row => row[0].IsNumber).ToDictionary(row => (int)row[0].Number() - 1);
        Assert.InRange(model.Balanced.Groups.Count, rows.Count - 3, rows.Count);
        return from @group in model.Balanced.Groups.Index()
               where @group.Item.IsLiving || !livingOnly
               from quantity in Quantities
               from name in quantity.Columns
               let column = header.Column(name)
               let expected = column is null ? null : rows[@group.Index][column.Value].OptionalNumber()
               let found = quantity.Of(@group.Item) ?? 0
               where expected is not null && (@group.Item.IsLiving || name != "PB")
               where Math.Abs(found - expected.Value) > (tolerance * Math.Abs(expected.Value)) + 1e-8
               select $"{results}, {@group.Item.Name}, {name}: {found}, not {expected}";
    }
}
