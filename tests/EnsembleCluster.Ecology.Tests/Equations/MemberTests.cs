using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Equations;
using static EnsembleCluster.Ecology.Tests.Equations.SmallModels;

namespace EnsembleCluster.Ecology.Tests.Equations;

/// <summary>On the pond, alga, weed, snail and perch have the biomasses and masses 1, 2, 3 and 4.</summary>
public sealed class MemberTests
{
    private const string Stages = "sets | stage | [egg, larva, old adult]; define | y[s in stage] | 10 * s";

    [Theory]
    [InlineData("define | x | y[larva] + y[\"old adult\"] + y[1]", new[] { 60.0 })]
    [InlineData("define | x | y[“egg”] + y['old adult']", new[] { 40.0 })]
    [InlineData("define | x[s in stage] | y[s - 1]", new[] { 0.0, 10, 20 })]
    [InlineData("define | x[s in stage] | y[s+1] + y[s − 2]", new[] { 20.0, 30, 10 })]
    [InlineData("define | x | y[egg + 1] + y[egg - 1]", new[] { 20.0 })]
    [InlineData("define | z[s in stage] | 1 / 0; define | x[egg] | z[egg - 1]", new[] { 0.0, 0, 0 })]
    [InlineData("define | x[s in stage] | (s == egg) + 2 * (s != larva) + 4 * (larva <= s)", new[] { 3.0, 4, 6 })]
    [InlineData("define | x[s in stage] | s == \"old adult\"", new[] { 0.0, 0, 1 })]
    [InlineData("define | x[larva] | 5", new[] { 0.0, 5, 0 })]
    [InlineData("define | x[3] | 5; define | x[1] | y[egg]", new[] { 10.0, 0, 5 })]
    [InlineData("define | x[egg] | 5; define | x[s] | y[s]", new[] { 5.0, 20, 30 })]
    [InlineData("define | x[s in stage] | y[s]; define | x[egg] | 5", new[] { 5.0, 20, 30 })]
    [InlineData("define | x | sum(egg in stage, y[egg])", new[] { 60.0 })]
    [InlineData("define | x[egg in stage] | y[egg]", new[] { 10.0, 20, 30 })]
    [InlineData("define | z[r in stage, s in stage] | 10 * r + s; define | x[s in stage] | z[s - 1, s + 1]",
        new[] { 0.0, 13, 0 })]
    [InlineData("define | x[r in stage, s in stage] | 1; define | x[egg, s] | 2; define | x[r, larva] | 3;"
        + "define | x[egg, larva] | 4", new[] { 2.0, 4, 2, 1, 3, 1, 1, 3, 1 })]
    [InlineData("initial | N[egg] | 7; initial | N[s] | 1; rates | N[s in stage] | 0; define | x[s in stage] | N[s]",
        new[] { 7.0, 1, 1 })]
    [InlineData("initial | N | 7; rates | N[egg] | 0; rates | N[3] | 0; define | x[s in stage] | N[s]",
        new[] { 7.0, 0, 7 })]
    public void Members_are_named_numbered_and_shifted(string lines, double[] values) =>
        Assert.Equal(values, Started($"{Stages}; {lines}").Values("x"));

    [Theory]
    [InlineData("define | x | B[snail] + 10 * M[\"perch\"]", new[] { 43.0 })]
    [InlineData("define | x[i] | (i == weed) + 2 * (\"snail\" != i)", new[] { 2.0, 3, 0, 2 })]
    [InlineData("define | x | sum(j in prey(perch), w[perch, j] * B[j]) + 10 * count(predators(alga))", new[] { 17.0 })]
    [InlineData("define | x[i] | (alga in prey(i)) + 2 * (i in prey(perch))", new[] { 0.0, 0, 3, 2 })]
    [InlineData("define | x[i] | 1; define | x[snail] | B[snail]", new[] { 1.0, 1, 3, 1 })]
    [InlineData("define | x[i in producers] | 1; define | x[weed] | 2; define | x[perch] | 3", new[] { 1.0, 2, 0, 3 })]
    [InlineData("define | x[\"snail\"] | 5", new[] { 0.0, 0, 5, 0 })]
    [InlineData("define | x[snail] | 5; outputs | y | x[snail]", new[] { 0.0, 0, 5, 0 })]
    [InlineData("define | x[i,j] | 1; define | x[snail, weed] | 2; define | x[perch, j] | B[j]",
        new[] { 1.0, 2, 3, 4 })]
    [InlineData("define | x[i,j] | 1; define | x[i, snail] | 2", new[] { 1.0, 1, 2, 1 })]
    [InlineData("define | z[i in species, j in species] | 1; define | z[snail, j in prey(snail)] | 2;"
        + "define | x[j] | z[snail, j]", new[] { 2.0, 2, 1, 1 })]
    [InlineData("define | x | sum(snail in species, B[snail])", new[] { 10.0 })]
    [InlineData("parameters | n | 4; sets | age | n; define | z[a in age] | a; define | x[a in age] | 0;"
        + "define | x[n] | z[n] + z[n - 1]", new[] { 0.0, 0, 0, 7 })]
    public void So_are_the_species_of_a_users_web_and_the_last_member_of_a_set(string lines, double[] values) =>
        Assert.Equal(values, Started(lines).Values("x"));

    [Fact]
    public void A_file_that_names_no_species_keeps_a_keys_name_as_an_index_and_is_warned()
    {
        var bound = Started("define | x[snail] | M[snail]; rates | B[i] | x[i]");

        Assert.Equal([1, 2, 3, 4], bound.Values("x"));
        Assert.Contains("snail is read as an index here", Assert.Single(bound.Model.Warnings));
    }

    [Fact]
    public void So_is_one_whose_index_is_a_word_that_no_expression_uses()
    {
        const string Lines = "define | x[Snail] | 1; rates | B[i] | x[i]";

        Assert.Contains("Did you mean snail?", Assert.Single(Started(Lines).Model.Warnings));
        Assert.Contains("a web of your own", Assert.Single(ModelChecker.Check(Source(Lines)).Warnings));
        Assert.Empty(Started("define | x[eater] | 1; rates | B[eater] | x[eater]").Model.Warnings);
    }

    [Fact]
    public void Each_species_may_have_a_rate_of_its_own()
    {
        var rates = new double[4];
        Started("rates | B[i in producers] | 1; rates | B[snail] | B[weed]; rates | B[perch] | -B[perch]").Rates(rates);

        Assert.Equal([1, 1, 2, -4], rates);
    }

    [Fact]
    public void Random_keys_give_each_element_to_the_most_specific_or_are_refused_where_that_is_unclear()
    {
        var random = new Random(25);
        var accepted = 0;
        for (var trial = 0; trial < 400; trial++)
        {
            // 0 stands for an index.
            var keys = Enumerable.Range(0, 1 + random.Next(5))
                .Select(_ => (Row: random.Next(4), Column: random.Next(4)))
                .Distinct()
                .ToList();
            static string Written(int member, string index) => member == 0 ? $"{index} in pool" : $"{member}";
            var lines = "sets | pool | 3;" + string.Concat(keys.Select((key, number) =>
                $"define | x[{Written(key.Row, "r")}, {Written(key.Column, "c")}] | {number + 1};"));
            var winners = (
                from row in Enumerable.Range(1, 3)
                from column in Enumerable.Range(1, 3)
                select keys.Where(key => (key.Row == 0 || key.Row == row) && (key.Column == 0 || key.Column == column))
                    .GroupBy(key => Math.Sign(key.Row) + Math.Sign(key.Column))
                    .MaxBy(alike => alike.Key)?.Select(key => keys.IndexOf(key) + 1.0).ToArray() ?? [0]).ToList();
            if (winners.Exists(tied => tied.Length > 1))
            {
                Assert.Contains("a key of its own", Assert.Throws<ModelException>(() => Started(lines)).Message);
                continue;
            }

            Assert.Equal(winners.Select(only => only[0]), Started(lines).Values("x"));
            accepted++;
        }

        Assert.InRange(accepted, 200, 380);
    }

    [Theory]
    [InlineData("define | x | y[eggs]", "column 3: the set stage has no member eggs. Did you mean egg?")]
    [InlineData("define | x | y[old adult]", "column 7: a comma is missing before adult. If this is one name, put")]
    [InlineData("define | x | y[4]", "the members of stage are numbered from 1 to 3")]
    [InlineData("define | x | y[snail]", "snail is one of species, and one of stage belongs here")]
    [InlineData("define | x | 2 * egg", "egg names a member, and has no value")]
    [InlineData("define | x[s in stage] | s == lavra", "Did you mean larva?")]
    [InlineData("parameters | egg | 2; define | x[s in stage] | s == egg", "both a member of stage and a value")]
    [InlineData("define | x[s in stage] | y[s - k]", "shifted by a whole number")]
    [InlineData("define | x[s + 1] | 1", "a key's index can't be shifted")]
    [InlineData("define | x[egg] | 1; define | x[1] | 2", "Keep one of the two keys")]
    [InlineData("define | x[egg] | 1; define | x[lavra] | 2", "Did you mean larva?")]
    [InlineData("sets | other | 2; define | x[1] | 1", "1 may be one of stage or of other")]
    [InlineData("rates | N[s in stage] | 0; initial | N[egg] | 1", "part of the state N has no starting value")]
    [InlineData("define | x | B[snale]", "the web has no species snale. Did you mean snail?")]
    [InlineData("define | x[i] | B[i - 1]", "species have no order")]
    [InlineData("define | x[i] | i < snail", "species have no order")]
    [InlineData("define | x[snail] | 1; define | x[whale] | 2", "the web has no species whale")]
    [InlineData("define | x[i] | 1; define | x[pearch] | 2", "Did you mean perch?")]
    [InlineData("define | x[i,j] | 1; define | x[alga, snail] | 2", "alga doesn't eat snail in this web. The eater")]
    [InlineData("rates | B[i in producers] | 1; rates | B[snail] | 1", "the other consumers have no rate")]
    [InlineData("sets | class | [S, R]; define | x[S] | 1; define | x[r] | 2", "Did you mean R?")]
    [InlineData("define | x[s in stage] | x[s - 1]", "No member can be built on another")]
    [InlineData("initial | N[egg] | 1; rates | N | 0", "N has other indices under initial")]
    [InlineData("initial | N | 1; rates | dN/dt | 0", "The key of dN/dt is N.")]
    [InlineData("sets | s | [a, b, a]", "s has the member a twice")]
    [InlineData("sets | s | [0, 1]", "a name can't be a number")]
    [InlineData("parameters | n | 2.5; sets | s | n", "n is the size of s, so make it a whole number")]
    [InlineData("parameters | n | 2; sets | s | n; define | z[k in s] | 1; initial | N[k in s] | 1; rates | N[n] | 1",
        "n is the size of s, so it names the last member")]
    public void A_fault_is_refused_with_its_cure(string lines, string cure) =>
        Assert.Contains(cure, Assert.Throws<ModelException>(() => Started($"{Stages}; {lines}")).Message);

    [Theory]
    [InlineData("define | x | B[cod]")]
    [InlineData("define | x[\"cod\"] | 1")]
    [InlineData("define | x[i] | 1; define | x[cod] | 2")]
    [InlineData("define | x[i] | i == cod")]
    public void The_species_of_a_generated_web_have_no_names(string lines) => Assert.Contains(
        "only those of a web of your own have names",
        Assert.Throws<ModelException>(() => ModelChecker.Check(Source(lines))).Message);

    [Fact]
    public void A_link_between_named_species_is_warned_of_only_if_the_web_lacks_it()
    {
        Assert.Empty(Started("rates | B[i] | w[snail, alga]").Model.Warnings);
        Assert.Contains(
            "w is 0 here, since alga doesn't eat snail",
            Assert.Single(Started("rates | B[i] | w[alga, snail]").Model.Warnings));
    }

    [Fact]
    public void Species_that_are_called_by_letters_leave_i_and_j_as_indices()
    {
        var web = new FoodWeb(["h", "i", "j"], [new(1, 0), new(2, 1)]);

        var bound = Started("define | x[i] | 1; define | x[h] | 2; define | x[\"j\"] | 3", InputsOn(web));

        Assert.Equal([2, 1, 3], bound.Values("x"));
    }

    [Fact]
    public void A_value_that_is_not_finite_is_traced_to_members_by_name() => Assert.Equal(
        "the rate of N[old adult] is not finite, because the term 1 / (y[s] - 20) in z[larva] is 1 / 0 "
        + "(line 3, column 1)",
        NonFinite.InRates(Started(
            $"{Stages}; define | z[s in stage] | 1 / (y[s] - 20); initial | N | 1; rates | N[s in stage] | z[s - 1]")));
}
