using EnsembleCluster.Studies.Tests.Persistence;

namespace EnsembleCluster.Studies.Tests.Removal;

public sealed class RemovalTests
{
    // A stable chain, and beside it a snail that can't live on what it eats, and so dies at about t = 310.
    private const string Links = "grazer,alga,1;pike,grazer,1;snail,weed,1e-9";
    private const string Species = "alga,1,;weed,1,;grazer,16,;pike,256,;snail,1,";

    private const string Stable =
        "replicates: 3, masses: { model: given, file: species.csv }, strengths: { model: given }, "
        + "producers: { model: own }, feeding: { hillExponent: 2, interference: 1 }";

    [Fact]
    public void A_removal_takes_what_is_above_it_in_a_chain()
    {
        using var pond = new Pond(Links, Species);
        var run = InProcess.Run(pond.Study("removal", Stable));
        var keystones = run.Group().Each("keystones");

        Assert.Equal(["alga", "grazer"], keystones.Take(2).Select(one => (string)one["name"]!));
        Assert.Equal([2, 1, 0, 0, double.NaN], keystones.Select(one => one.At("secondaryExtinctions.value")));
        Assert.Equal([3, 3, 3, 3, 0], keystones.Select(one => one.At("removals")));
        Assert.Equal([1, 1], keystones.Take(2).Select(one => one.At("motifs.chain")));
        Assert.Equal([6, 3, 3], run.Group().Each("distribution").Select(count => (int)count));

        var line = run.Replayed(run.Records().FindIndex(row => row["species"] == "alga"));
        Assert.Equal("alga", (string?)line["removed"]);
        Assert.Equal(["grazer", "pike"], line.Each("secondaryExtinctions").Select(name => (string)name!).Order());
    }

    [Fact]
    public void A_species_that_dies_in_the_control_too_is_no_secondary_extinction()
    {
        using var pond = new Pond(Links, Species);
        var rows = InProcess.Run(pond.Study("removal", Stable), "settle=100").Records();

        Assert.All(rows.Where(row => row["species"] == "weed"), row =>
            Assert.Equal(
                (0, 1, 5), (row.At("secondaryExtinctions"), row.At("controlExtinctions"), row.At("settledSpecies"))));
    }

    // Of two grazers on one alga, the one that needs less food excludes the other.
    [Fact]
    public void Removing_a_competitor_rescues_the_loser()
    {
        using var pond = new Pond("winner,alga,0.3;loser,alga,0.1", "alga,1,;winner,1,;loser,1,");
        var study =
            pond.Study("removal", "settle: 20, masses: { model: given, file: species.csv }, strengths.model: given");

        var winners = InProcess.Run(study).Records().Where(row => row["species"] == "winner").ToList();

        Assert.Equal(Enumerable.Repeat(1.0, 40), winners.Select(row => row.At("rescued")));
    }

    [Fact]
    public void The_species_that_can_be_removed_are_those_that_the_persistence_study_leaves()
    {
        const string Webs = "web: { species: 15, count: 8 }, replicates: 2";
        var removal = InProcess.Run($"{{ kind: removal, {Webs}, settle: 2000, duration: 2000 }}");
        var persistence = InProcess.Run($"{{ kind: persistence, {Webs}, duration: 2000 }}");
        var rows = removal.Records();

        Assert.Equal(
            persistence.Records().Select(row => row["extinct"]),
            rows.Chunk(15).Select(
                run => string.Join('|', run.Where(row => row["removed"] == "0").Select(row => row["species"]))));

        var means = rows.Where(row => row["removed"] == "1").GroupBy(row => (row["webId"], row["species"]))
            .Select(species => species.Average(row => row.At("secondaryExtinctions")));
        Assert.Equal(
            means.OrderDescending().Take(25),
            removal.Group().Each("keystones").Select(one => one.At("secondaryExtinctions.value")));
        Assert.Equal(8, removal.Group().At("regression.clusters"));
    }
}
