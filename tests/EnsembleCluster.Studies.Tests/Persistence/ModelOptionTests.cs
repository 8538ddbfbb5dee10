namespace EnsembleCluster.Studies.Tests.Persistence;

/// <summary>Each setting must reach the equations: small webs settle where the algebra says.</summary>
public sealed class ModelOptionTests
{
    // A grazer 16 times as heavy as its food has half the metabolic rate.
    private const string Measured =
        "replicates: 1, masses: { model: given, file: species.csv }, strengths: { model: given }";

    [Theory]
    [InlineData(0.2227, 8, 0.5, 1, 0.85, 1, 0, 0.2)]
    [InlineData(0.1, 6, 0.5, 1, 0.85, 1, 0, 0.2, "metabolism={constant: 0.1, maxConsumption: 6}")]
    [InlineData(0.314, 8, 0.5, 1, 0.85, 1, 0, 0.2, "metabolism.model=invertebrate")]
    [InlineData(0.88, 4, 0.5, 1, 0.85, 1, 0, 0.2, "metabolism.model=vertebrate")]
    [InlineData(0.88, 4, 0.5, 1, 0.85, 1, 0, 0.2, "metabolism={model: mixed, vertebrates: {fromLevel: 2}}")]
    [InlineData(0.2227, 8, 0.7, 2, 0.85, 1, 0, 0.2, "feeding={halfSaturation: 0.7, hillExponent: 2}")]
    [InlineData(0.2227, 8, 0.5, 1, 0.45, 2, 0, 0.2, "feeding.herbivoreEfficiency=0.45", "producers.capacity=2")]
    [InlineData(0.2227, 8, 0.5, 1, 0.85, 1, 0.05, 0.2, "harvest={species: [grazer], rate: 0.05}")]
    [InlineData(0.2227, 8, 1.5, 1, 0.85, 1, 0, 1, "strengths.normalise=true", "feeding.halfSaturation=1.5")]
    public void A_grazer_and_its_food_reach_their_equilibrium(
        double a, double y, double b0, double h, double e, double k, double harvest, double w, params string[] sets)
    {
        using var pond = new Pond("grazer,alga,0.2", "alga,3,;grazer,48,");
        var row = InProcess.Run(pond.Study("persistence", Measured), sets).Records().Single();

        var x = a / 2;
        var intake = (x + harvest) / (x * y);
        var alga = b0 * Math.Pow(intake / (w * (1 - intake)), 1 / h);
        var grazer = e * alga * (1 - (alga / k)) / (x + harvest);
        var share = alga / (alga + grazer);
        Assert.Equal(alga, row.At("producerBiomass"), 2e-3);
        Assert.Equal(alga + grazer, row.At("totalBiomass"), 1e-2);
        Assert.Equal(
            -(share * Math.Log(share)) - ((1 - share) * Math.Log(1 - share)), row.At("shannonDiversity"), 2e-3);
        Assert.Equal(0, row.At("variability"), 2e-3);
        Assert.Equal((1.5, 2), (row.At("meanTrophicLevel"), row.At("topTrophicLevel")));
        Assert.Equal(harvest * grazer, harvest > 0 ? row.At("harvestYield") : 0, 1e-3);
    }

    [Theory]
    [InlineData("{model: shared}", 1)]
    [InlineData("{model: own}", 2)]
    [InlineData("{model: competitive, competition: 0.25}", 2 / 1.25)]
    public void Two_producers_left_alone_fill_their_capacity(string producers, double total)
    {
        using var pond = new Pond("grazer,alga,1e-6;grazer,weed,1e-6", "grazer,1,");
        var run = InProcess.Run(pond.Study("persistence", Measured), $"producers={producers}");

        Assert.Equal(total, run.Records().Single().At("totalBiomass"), 1e-3);
        Assert.Equal(1, run.Records().Single().At("topTrophicLevel"));
        Assert.Equal(
            "starved", (string?)run.Replayed(0).Each("species").Single(one => one["cause"] is not null)["cause"]);
    }

    [Fact]
    public void A_starving_species_is_lost_when_it_decays_to_the_threshold()
    {
        using var pond = new Pond("grazer,alga,1e-9", "alga,1,1;grazer,1,1");
        var study =
            pond.Study("persistence", $"{Measured}, biomasses: {{ file: species.csv }}, extinctionThreshold: 1e-6");

        var grazer = InProcess.Run(study).Replayed(0).Each("species").Single(one => (string?)one["name"] == "grazer");

        Assert.Equal(Math.Log(1e6) / 0.2227, grazer.At("extinctionTime"), 0.5);
    }

    // At x = 0.2227, falling from 1 to 1e-30 takes 310 units of time.
    [Theory]
    [InlineData(305, 2, 1)]
    [InlineData(315, 1, 0)]
    public void A_survivor_is_slow_if_it_would_outlast_the_run_unfed(int duration, int survivors, int slow)
    {
        using var pond = new Pond("grazer,alga,1e-9", "alga,1,1;grazer,1,1");
        var run =
            InProcess.Run(pond.Study("persistence", $"{Measured}, biomasses.file: species.csv, duration: {duration}"));

        Assert.Equal((survivors, slow), (run.Records()[0].At("survivors"), run.Records()[0].At("slowSurvivors")));
        Assert.Equal(slow / 2.0, run.Group().At("slowShare"));
    }

    [Theory]
    [InlineData("highest: 2", "perch,pike")]
    [InlineData("toLevel: 1", "diatoms,green algae,pondweed")]
    [InlineData("fromLevel: 2, toLevel: 2", "mayfly nymph,snail,water flea")]
    [InlineData("species: roach", "roach")]
    public void A_harvest_falls_on_the_chosen_species(string choice, string names)
    {
        var line =
            InProcess.Run("studies/own-web.yaml", "replicates=1", $"harvest={{rate: 0.1, {choice}}}").Replayed(0);

        Assert.Equal(
            names.Split(','),
            line.Each("species").Where(one => one.At("harvestRate") > 0).Select(one => (string)one["name"]!).Order());
    }

    [Fact]
    public void Interference_and_the_carnivores_efficiency_reach_the_model()
    {
        var line =
            InProcess.Run("studies/own-web.yaml", "replicates=1", "feeding={interference: 2, carnivoreEfficiency: 0.6}")
            .Replayed(0);

        Assert.Equal((2, 0.6), (line.At("parameters.interference"), line.At("parameters.carnivoreEfficiency")));
    }
}
