using EnsembleCluster.Formats.Webs;
using static EnsembleCluster.Formats.Tests.Webs.Reading;

namespace EnsembleCluster.Formats.Tests.Webs;

public class GraphFileTests
{
    private const string Vertices = "*Vertices 3\n1 \"sea eel\" 0.1 0.2 ellipse\n2 cod\n";
    private const string Chain = "3>cod cod>sea eel";
    private const string Nodes = "<node id='a'/><node id='b'/>";

    [Theory]
    [InlineData(Vertices + "*Arcs\n1 2\n2 3 1 c Blue\n*Edges\n", Chain)]
    [InlineData("% a \"remark\n*Network bay\n" + Vertices + "*Arcs :1 \"eats\"\n1 2 c Red\n*arcs :2\n2 3", Chain)]
    [InlineData(Vertices + "*Arcslist\n1 2\n2 3\n3", Chain)]
    [InlineData(Vertices + "*Matrix\n0 1 0\n0 0 1\n0 0 0", Chain)]
    [InlineData(
        "*Partition p\n*Vertices 3\n1\n1\n2\n*Network n\n" + Vertices
            + "*Arcs\n1 2\n2 3\n*Vector v\n*Vertices 3\n.5\n1\n2",
        Chain)]
    [InlineData(Vertices + "*Arcs\n1 2 2.5E-01\n2 3", "3>cod=1 cod>sea eel=0.25")]
    [InlineData(Vertices + "*Arcs\n1 2\n*Edges\n2 3", "3>cod cod>3 cod>sea eel")]
    [InlineData("*Vertices 3 1\n1 grass\n2 hare\n3 vole\n*Matrix\n1 2", "hare>grass=1 vole>grass=2")]
    public void Pajek_runs_from_prey_to_predator(string text, string links) => Assert.Equal(links, Read(text).Links());

    [Theory]
    [InlineData("<graph edgedefault='directed'><edge source='a' target='b'/>" + Nodes + "</graph>", "b>a")]
    [InlineData(
        "<key id='d0' for='node' attr.name='Label'/><key id='d1' for='edge' "
        + "attr.name='weight'><default>2</default></key>"
        + "<graph><node id='a'><data key='d0'> eel </data></node><node id='b'/><edge source='a' target='b'/>"
        + "<edge source='b' target='b'><data key='d1'>0.5</data></edge></graph>",
        "b>b=0.5 b>eel=2")]
    [InlineData(
        "<graph xmlns:y='http://www.yworks.com/xml/graphml'><node id='g'><graph><node id='a'><data "
        + "key='d'><y:ShapeNode>"
        + "<y:NodeLabel>eel<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node></graph></node><node id='b'/>"
        + "<edge source='b' target='a'><data key='e'><y:Arrows source='standard' target='none'/></data></edge></graph>",
        "b>eel")]
    public void GraphML_runs_from_prey_to_predator(string body, string links)
    {
        var data = Read(GraphMl(body));
        Assert.Equal((links, 2), (data.Links(), data.Web.SpeciesCount));
    }

    [Theory]
    [InlineData("*Vertices 2\n1 a\n2 b\n*Edges\n1 2")]
    [InlineData(
        "<graphml><graph edgedefault='undirected'>" + Nodes + "<edge source='a' target='b'/></graph></graphml>")]
    public void An_undirected_graph_needs_a_direction(string text)
    {
        Assert.Contains("Set direction", Refusal(text));
        Assert.Equal("a>b", Read(text, Direction.PredatorPrey).Links());
    }

    [Theory]
    [InlineData(Vertices + "*Arcs\n1 4", "row 5, column 2: '4' should be a whole number from 1 to 3")]
    [InlineData(Vertices + "*Arcs\n1 2 lots", "row 5, column 3: 'lots' is not a number")]
    [InlineData(Vertices + "*Matrix\n0 1 0\n0 0 1", "should have 3 rows of 3 values, but has 6")]
    [InlineData("*Vertices 2000000000\n*Arcs\n1 2", "past the limit")]
    [InlineData(
        "<graphml><graph>" + Nodes + "\n<edge source='a' target='c'/></graph></graphml>",
        "line 2: the edge's target, 'c'")]
    [InlineData("<graphml><graph>" + Nodes + Nodes + "</graph></graphml>", "also has the id 'a'")]
    [InlineData("<graphml><graph/><graph/></graphml>", "a second graph")]
    [InlineData("<?xml version='1.0'?><graphml><graph>", "not well-formed XML")]
    [InlineData("<gexf></gexf>", "not GraphML")]
    public void A_bad_graph_is_refused_with_the_place(string text, string message) =>
        Assert.Contains(message, Refusal(text));

    [Fact]
    public void An_outside_entity_is_never_read()
    {
        using var folder = new TempFolder();
        var outside = new Uri(folder.Write("outside.txt", "words from outside"));
        var message = Refusal($"<!DOCTYPE graphml [<!ENTITY x SYSTEM '{outside}'>]><graphml>&x;</graphml>");
        Assert.Contains("has a DTD", message);
    }

    [Fact]
    public void Deep_nesting_is_refused() => Assert.Contains(
        "nested 100 deep",
        Refusal(GraphMl(string.Concat(Enumerable.Repeat("<a>", 100_000).Concat(Enumerable.Repeat("</a>", 100_000))))));

    private static string GraphMl(string body) =>
        "\n<?xml version='1.0' encoding='UTF-16'?>\n<graphml "
        + $"xmlns='http://graphml.graphdrawing.org/xmlns'>{body}</graphml>";
}
