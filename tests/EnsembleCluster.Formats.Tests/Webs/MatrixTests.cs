using CsCheck;
using EnsembleCluster.Formats.Webs;
using static EnsembleCluster.Formats.Tests.Webs.Reading;

namespace EnsembleCluster.Formats.Tests.Webs;

public class MatrixTests
{
    private const string Named = "cod>eel seal>cod seal>eel";
    private const string Numbered = "2>1 3>1 3>2";

    [Theory]
    [InlineData(",eel,cod,seal\neel,0,1,1\ncod,0,0,1\nseal,0,0,0", Named)]
    [InlineData("\"\",\"seal\",\"cod\"\n\"cod\",1,0\n\"eel\",1,1", Named)]
    [InlineData("eel cod seal\neel 0 1 1\ncod 0 0 1\nseal 0 0 0", Named)]
    [InlineData("eel,cod,seal\n0,1,1\n0,0,1\n0,0,0", Named)]
    [InlineData("eel,0,1,1\ncod,0,0,1\nseal,0,0,0", Named)]
    [InlineData(",COD,SEAL\neel,x,x\ncod,,x\nseal,,", Named)]
    [InlineData(",cod,seal\neel,TRUE,TRUE\ncod,FALSE,TRUE", Named)]
    [InlineData("\"Li, 2001\",,\nThe bay,cod,seal\neel,1,2a\ncod,0,2\n,,\nNB: 1=seen; 2=inferred,,", Named)]
    [InlineData("Li, 2001\n,,Predators\n,,cod,seal\n,eel,1,1\n,cod,NA,1", Named)]
    [InlineData("predator,eel,cod\ncod,1,0\nseal,1,1", Named)]
    [InlineData(",1,2,3\neel,0,1,1\ncod,0,0,1\nseal,0,0,0", Named)]
    [InlineData(",cod,seal,Total\neel,1,1,2\ncod,0,1,1\nTotal,1,2,3", Named)]
    [InlineData(
        ",Prey \\ predator,1,2\n1,seal,0,0\n2,cod,0.2,0\n3,eel,0.8,1\n4,Sum,1,1",
        "cod>eel=1 seal>cod=0.2 seal>eel=0.8")]
    [InlineData("Prey,Predators,,\n,eel,cod,seal\neel,0,1,1\ncod,0,0,1\nseal,0,0,0", Named)]
    [InlineData(",eel,cod,seal\n,1,2,3\neel,0,1,1\ncod,0,0,1\nseal,0,0,0", Named)]
    [InlineData(",cod,seal,Remarks\neel,1,1,seen\ncod,0,1,seen\nseal,0,0,unsure", Named)]
    [InlineData(",cod,seal\neel,1,1\ncod,0,1\n\nNB: from stomachs\nTotal,1,2", Named)]
    [InlineData("0 1 1\n0 0 1\n0 0 0", Numbered)]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,1\n\"2\",0,0,1\n\"3\",0,0,0", Numbered)]
    [InlineData(",1,2,3\n1,0,1,1\n2,0,0,1\n3,0,0,0", Numbered)]
    [InlineData("0,2,3,4\n1,1,1,0\n2,0,1,0\n3,0,0,1", Numbered + " 4>3")]
    [InlineData("0,1,2,3\n0,0,1,0\n0,0,0,0\n0,0,0,0", "2>1=1 3>1=2 3>2=1 4>1=3")]
    [InlineData(",Sea.trout,X0.cod\nSea trout,0,0\n0+cod,1,0\neel,0,1", "0+cod>eel Sea trout>0+cod")]
    [InlineData(",predator,prey\npredator,0,0\nprey,1,0", "predator>prey")]
    [InlineData(";cod;seal\neel;0,5;0,25\ncod;0;2", "cod>eel=0.5 seal>cod=2 seal>eel=0.25")]
    [InlineData(",a,a,b\na,0,1,0\na,0,0,1\nb,0,0,0", "a (2)>a b>a (2)")]
    [InlineData("Bay,cod,,seal,gull\neel,1,1,0,1\ncod,0,0,1,0", "cod>eel gull>eel seal>cod unnamed column 3>eel")]
    public void Prey_are_in_rows_unless_the_corner_says_not(string text, string links) =>
        Assert.Equal(links, Read(text).Links());

    [Fact]
    public void The_setting_puts_predators_in_rows()
    {
        var data = Read(",eel,cod\ncod,1,0\nseal,1,1", Direction.PredatorPrey);
        Assert.Equal(Named, data.Links());
        data.Says("Predators are in rows and prey in columns");
    }

    [Theory]
    [InlineData(",a,b\na,0,1\nb,oops,0", "t.csv, row 3, column 2: 'oops' is not a number")]
    [InlineData(",a,b\na,oops,1\nb,0,0", "t.csv, row 2, column 2: 'oops' is not a number")]
    [InlineData(",a,b\na,0,1\nb,x,0", "t.csv, row 3, column 2: 'x' is not a number")]
    [InlineData(",a,b\na,0,1\nb,-1,0", "t.csv, row 3, column 2: -1 is negative")]
    [InlineData(",a,b,c\na,0,1,0\nb,0,0\nc,0,0,0", "t.csv, row 3, column 4: the row ends before")]
    [InlineData(",a,b,c\na,0,1,0\nb,0,0,5,1\nc,0,0,0", "t.csv, row 3, column 5: this cell lies beyond")]
    [InlineData("Predator/prey,a,b\na,0,1\nb,0,0", "Set direction")]
    [InlineData("species,mass,biomass\na,1,2\nb,3,4", "'mass' is not a species")]
    [InlineData("0 1 0 1 1\n0 0 1 0 1", "has 2 rows and 5 columns")]
    [InlineData(",a,b\na,0,0\nb,0,0", "has no feeding links")]
    public void A_bad_matrix_is_refused_with_the_place(string text, string message) =>
        Assert.Contains(message, Refusal(text));

    [Fact]
    public void A_random_web_is_the_same_as_a_matrix_and_as_a_list() =>
        Gen.Select(Gen.Int[2, 7].SelectMany(size => Gen.Int[0, 3].Array2D[size, size]), Gen.Char[",;\t "], Gen.Bool)
            .Where((cells, _, _) => cells.Cast<int>().Any(cell => cell > 1))
            .ForAll(
                (cells, mark, titled) =>
                {
                    var all = Enumerable.Range(0, cells.GetLength(0)).ToArray();
                    string Line(string first, Func<int, string> cell) =>
                        string.Join(mark, all.Select(cell).Prepend(first)) + "\n";
                    var title = titled ? "Who eats whom, in the bay\n" : "";
                    var matrix = title + Line("\"\"", n => $"s{n}")
                        + string.Concat(
                            all.Select(prey => Line($"s{prey}", predator => $"{cells[prey, predator] / 4.0}")));
                    var list = $"{title}prey{mark}predator{mark}weight\n" + string.Concat(
                        from prey in all
                        from predator in all
                        where cells[prey, predator] > 0
                        select $"s{prey}{mark}s{predator}{mark}{cells[prey, predator] / 4.0}\n");
                    Assert.Equal(Read(list).Links(), Read(matrix).Links());
                },
                cases: 1000);
}
