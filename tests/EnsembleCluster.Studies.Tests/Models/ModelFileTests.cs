using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Studies.Tests.Models;

public sealed class ModelFileTests
{
    private const string Decay = "parameters: { d: 0.5 }\ndefine:\n  x[i]: d\nrates:\n  B[i]: -x[i] * B[i]\n";

    [Theory]
    [InlineData("rates:\n  B[i]: 2 * oops", "line 2, column 13")]
    [InlineData("# é\r\nrates:\r\n  B[i]: '2 * oops'  # why", "line 3, column 14")]
    [InlineData("rates:\n  B[i]: 1\n    + 2\n    - 3 * oops", "line 4, column 11")]
    [InlineData("rates:\n  B[i]: >- # 1 > 2\n    1 +\n\n    (2 > oops)", "line 5, column 10")]
    [InlineData("rates:\n  B[i in  oops]: 1", "line 2, column 11")]
    [InlineData("rates: { \"B[i]\": oops }", "line 1, column 18")]
    [InlineData("rates:\n  B[i]: 1\noops: 1", "line 3, column 1")]
    public void An_error_names_the_file_line_and_column_however_the_text_is_laid_out(string model, string place)
    {
        using var study = new ModelStudy(model);
        Assert.Matches($"mine.yaml, {place}: .*oops", study.Refusal());
    }

    [Theory]
    [InlineData("model.parameters.dd=1", "model.parameters.dd: the model has no such parameter. Did you mean d?")]
    [InlineData("model.sets.pools=1", "model.sets.pools: the model has no such set")]
    [InlineData("model.name=classic", "a study has one model")]
    [InlineData("model={ file: null, name: clasic }", "Did you mean classic?")]
    [InlineData("model={ file: null, parameters: { d: 1 } }", "no effect without model.name or model.file")]
    [InlineData("feeding.hillExponent=2", "feeding: this belongs to the built-in equation")]
    [InlineData("producers.capacity=2", "producers: this belongs to the built-in equation")]
    [InlineData("metabolism.constant=2", "metabolism: this belongs to the built-in equation")]
    [InlineData("harvest={ rate: 1, highest: 1 }", "harvest: this belongs to the built-in equation")]
    public void Keys_that_do_not_fit_the_model_are_refused(string set, string problem)
    {
        using var study = new ModelStudy(Decay);
        Assert.Contains(problem, study.Refusal(set));
    }

    [Fact]
    public void A_rate_that_is_not_finite_at_the_start_is_refused_with_its_species_and_term()
    {
        using var study = new ModelStudy("define:\n  share[i]: 1 / count(prey(i))\nrates:\n  B[i]: share[i] * B[i]");
        Assert.Contains(
            "the rate of B[plant] is not finite, because the term 1 / count(prey(i)) in share[plant] is 1 / 0 "
            + "(mine.yaml, line 2, column 13)",
            study.Refusal());
    }

    [Theory]
    [InlineData("species,X\nplant,1", "The column 'X' is unused. Did you mean x?")]
    [InlineData("species,x,resource\nplant,1,2", "The column 'resource' is unused.")]
    [InlineData("species,x\nplant,NA", "The column 'x' has no values")]
    [InlineData("species,d\nplant,1", "The column 'd' is unused. A parameter is one number")]
    [InlineData("species,x\nplant,1\nwhale,2", "not in the web: 'whale'")]
    public void A_table_that_is_partly_unused_gets_a_warning(string table, string warning)
    {
        using var study = new ModelStudy(Decay).Write("traits.csv", table);
        Assert.Contains(warning, Assert.Single(study.Open($"model.values={study.Root}/traits.csv").Warnings));
    }

    [Theory]
    [InlineData("species,x\nplant,1\nplant,2", "row 3, column 2: this was given another value of x")]
    [InlineData("species,x\nplant,much", "row 2, column 2: 'much' is not a number")]
    [InlineData("species,x\nwhale,1", "names none of the web's species")]
    [InlineData("predator,prey,x\ngrazer,plant,1", "x needs a table whose rows are named by 'species'")]
    [InlineData("predator,prey,a\nplant,grazer,1", "the right way round")]
    [InlineData("x\n1", "no header has a column species")]
    public void A_table_that_could_be_misread_is_refused(string table, string problem)
    {
        using var study = new ModelStudy(
            "define:\n  x[i]: 1\n  a[i,j]: 1\nrates:\n  B[i]: sum(j in prey(i), a[i,j]) - x[i]");
        Assert.Contains(problem, study.Write("traits.csv", table).Refusal($"model.values={study.Root}/traits.csv"));
    }

    [Fact]
    public void A_model_and_its_tables_travel_with_the_study_and_name_its_run()
    {
        const string Model = "layers:\n  help: { file: ./sub/help.csv }\nrates:\n  B[i]: count(sources(help, i))";
        using var study = new ModelStudy(Model).Write("sub/help.csv", "source,target\ngrazer,plant");
        var bundle = study.Open().Bundle;
        Assert.Superset(
            new HashSet<string> { "data/mine.yaml", "data/sub/help.csv" },
            bundle.Files.Select(file => file.Name).ToHashSet());
        string[] ids =
        [
            bundle.Fingerprint(),
            study.Write("sub/help.csv", "source,target\nplant,grazer").Open().Bundle.Fingerprint(),
            study.Write("mine.yaml", Model + " * 2").Open().Bundle.Fingerprint(),
        ];
        Assert.Distinct(ids);
        Assert.Equal(ids[0], StudyKinds.Load(bundle).Bundle.Fingerprint());
        Assert.Contains(
            "must lie in the model's folder", study.Write("mine.yaml", Model.Replace("./", "../")).Refusal());
    }

    [Fact]
    public void The_order_in_which_parameters_are_set_does_not_change_the_run()
    {
        string Id(string parameters) => InProcess
            .Open($"{{ kind: modules, model: {{ name: bioenergetic, parameters: {{ {parameters} }} }} }}")
            .Bundle.Fingerprint();
        Assert.Equal(Id("y: 7, K: 2"), Id("K: 2.0, y: 7"));
        Assert.NotEqual(Id("y: 7, K: 2"), Id("y: 7, K: 3"));
    }

    [Fact]
    public void The_shipped_models_are_described_and_have_nothing_unused()
    {
        Assert.Equal(
            "adaptive-foraging atn-scaled binzer-atnr binzer-end bioenergetic classic coloured-noise non-trophic "
            + "schneider seasonal",
            string.Join(' ', ShippedModels.Names.Where(ShippedModels.NeedsWeb)));
        Assert.All(ShippedModels.Names, name =>
        {
            Assert.NotEmpty(ShippedModels.DescriptionOf(name));
            var source = ModelFile.Read(name, ShippedModels.TextOf(name));
            Assert.Empty(ModelFile.Check(source with { HasWeb = ShippedModels.NeedsWeb(name) }).Warnings);
        });
    }

    [Fact]
    public void No_damage_to_a_file_gives_anything_but_a_model_or_a_refusal_that_names_it()
    {
        string[] scraps =
        [
            "\n", ": ", "- ", "[", "]", "{", "}", "&a ", "*a", "!!", "|", ">", "'", "\"", "\\", "#", "\t", "? ",
            "---\n", "%", ",", "\ud83d\ude00", "\u0085", "\u2028", "\a", "  ", "", "(", "e9", "<<: ", "\"\\U",
        ];
        var random = new Random(14);
        var refused = 0;
        for (var trial = 0; trial < 2000; trial++)
        {
            var text = ShippedModels.TextOf(ShippedModels.Names[trial % ShippedModels.Names.Count]);
            for (var blow = random.Next(3); blow >= 0; blow--)
            {
                text = random.Damage(text, scraps, 8);
            }

            var failure = Record.Exception(() => ModelFile.Check(ModelFile.Read("mine.yaml", text)));
            Assert.True(
                failure is null or BadInputException { Message: ['m', 'i', 'n', 'e', ..] }, $"{failure}\n{text}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 500, 1900);
    }
}
