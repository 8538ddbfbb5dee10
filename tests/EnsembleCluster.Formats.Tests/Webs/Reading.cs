using EnsembleCluster.Formats.Webs;

namespace EnsembleCluster.Formats.Tests.Webs;

internal static class Reading
{
    public static WebData Read(string text, Direction? direction = null) => WebReader.Read(Files.Text(text), direction);

    public static string Refusal(string text, Direction? direction = null) =>
        Assert.Throws<BadInputException>(() => Read(text, direction)).Message;

    /// <summary>The links in order of name, as "predator&gt;prey" or "predator&gt;prey=weight".</summary>
    public static string Links(this WebData data)
    {
        var weights = data.HasWeights ? data.Weights() : null;
        return string.Join(' ', data.Web.Links
            .Select((link, at) => $"{data.Web.Names[link.Predator]}>{data.Web.Names[link.Prey]}"
                + (weights is null ? "" : $"={weights[at]}"))
            .Order(StringComparer.Ordinal));
    }

    public static void Says(this WebData data, string words) => Assert.Contains(words, string.Join('\n', data.Notes));
}
