namespace EnsembleCluster.Studies.Tests.Models;

public sealed class ModelMemberTests
{
    private const string Sized = """
        parameters: { n: 2 }
        sets: { pools: n }
        initial:
          N[p in pools]: p / n
        rates:
          B[i]: 0
          N[p]: 0
        """;

    private const string Staged = """
        sets: { stage: [egg, young adult] }
        define:
          m[s in stage]: 1
        initial:
          N[s in stage]: 1
        rates:
          B[i]: 0
          N[s in stage]: -m[s] * N[s]
        """;

    [Fact]
    public void Species_are_named_in_keys_and_terms_with_quotes_where_they_have_a_space()
    {
        using var study = new ModelStudy("rates:\n  B[plant]: -B[plant]\n  B[\"water flea\"]: B[plant]")
            .Write("web.csv", "predator,prey\nwater flea,plant\n")
            .Write("species.csv", "species,mass,biomass\nplant,4,1\nwater flea,100,2\n");

        var replay = ModelStudy.Replay(study.Open());

        Assert.Equal(Math.Exp(-2), ModelStudy.Final(replay, "plant"), 1e-6);
        Assert.Equal(3 - Math.Exp(-2), ModelStudy.Final(replay, "water flea"), 1e-6);
    }

    [Fact]
    public void An_unknown_species_or_a_generated_web_is_refused_before_the_run()
    {
        using var study = new ModelStudy("rates:\n  B[i]: -B[grazr]");

        Assert.Contains(
            "mine.yaml, line 2, column 12: the web has no species grazr. Did you mean grazer?", study.Refusal());
        Assert.Contains(
            "only those of a web of your own have names",
            study.Refusal("web={ file: null }", "masses={ model: diet-mean, file: null }", "biomasses={ file: null }"));
    }

    [Theory]
    [InlineData("model.parameters.n=4")]
    [InlineData("model.sets.pools=4")]
    public void A_sets_size_and_its_parameter_go_together(string set)
    {
        using var study = new ModelStudy(Sized);

        var opened = study.Open(set);

        Assert.Equal("[0.25,0.5,0.75,1]", ModelStudy.Replay(opened)["states"]!["N"]!.ToJsonString());
        Assert.Empty(opened.Warnings);
    }

    [Fact]
    public void A_sets_size_can_be_swept()
    {
        using var study = new ModelStudy(Sized);

        var swept = study.Open("sweep={ grid: { model.parameters.n: [1, 3, 5] } }");

        int SizeIn(int run) => ModelStudy.Replay(swept, run)["states"]!["N"]!.AsArray().Count;
        Assert.Equal([1, 3, 5], Enumerable.Range(0, 3).Select(SizeIn).Order());
    }

    [Theory]
    [InlineData(Sized, "model.parameters.n=2.5", "model.parameters.n: this is the size of the set pools")]
    [InlineData(Sized, "model={ parameters: { n: 3 }, sets: { pools: 4 } }", "Set model.parameters.n alone")]
    [InlineData(Staged, "model.sets.stage=3", "its size is fixed")]
    public void A_size_that_a_set_cannot_have_is_refused(string model, string set, string problem)
    {
        using var study = new ModelStudy(model);

        Assert.Contains(problem, study.Refusal(set));
    }

    [Fact]
    public void Without_a_web_the_columns_and_replay_call_members_by_name()
    {
        using var folder = new TempFolder();
        folder.Write("mine.yaml", Staged.Replace("  B[i]: 0\n", ""));
        var study = folder.Write("study.yaml", "{ kind: dynamics, model: { file: mine.yaml }, duration: 2 }");

        var replay = ModelStudy.Replay(StudyKinds.Open(study, []));

        Assert.Equal("""{"stage":["egg","young adult"]}""", replay["members"]!.ToJsonString());
        Assert.Equal(Math.Exp(-2), (double)replay["columns"]!["N[young adult].final"]!, 1e-4);
    }

    [Fact]
    public void A_population_that_starts_below_0_is_refused_with_its_member_and_line()
    {
        var model = Staged.Replace("N[s in stage]: 1", "N[s in stage]: 1.5 - s");
        using var study = new ModelStudy($"{model}\npopulations: [N]");

        Assert.Contains("N[young adult] starts at -0.5 (mine.yaml, line 5, column 18)", study.Refusal());
    }

    [Fact]
    public void Tables_and_replay_call_members_by_name()
    {
        using var study = new ModelStudy(Staged).Write("m.csv", "stage,m\nyoung adult,0.5\n");
        var values = $"model.values={study.Root}/m.csv";

        var replay = ModelStudy.Replay(study.Open(values));

        Assert.Equal("""{"stage":["egg","young adult"]}""", replay["members"]!.ToJsonString());
        Assert.Equal(Math.Exp(-2), (double)replay["states"]!["N"]![0]!, 1e-6);
        Assert.Equal(Math.Exp(-1), (double)replay["states"]!["N"]![1]!, 1e-6);
        Assert.Contains("Did you mean egg?", study.Write("m.csv", "stage,m\neggs,0.5\n").Refusal(values));
    }
}
