using System.Xml.Linq;
using EnsembleCluster.Equations;
using EnsembleCluster.Reports.Models;

namespace EnsembleCluster.Reports.Tests.Kinds;

public sealed class ModelReportTests
{
    [Theory]
    [InlineData("a - (b - c)", "a−(b−c)")]
    [InlineData("(a - b) - (c * d)", "a−b−c·d")]
    [InlineData("(a + b) * -c", "(a+b)·(−c)")]
    [InlineData("(a + b) / (c * d)", "{a+b|c·d}")]
    [InlineData("(-a)^2 + -a^2", "{(−a)|2}+(−{a|2})")]
    [InlineData("(a^b)^c * (a / b)^alpha", "{({a|b})|c}·{({a|b})|α}")]
    [InlineData("sum(j in prey(i), B[j] + 1) * 2", "({∑|j∈prey(i)}({B|j}+1))·2")]
    [InlineData("1e-7^log(a)", "{(1×{10|−7})|ln(a)}")]
    [InlineData("(a < b) * c", "(a<b)·c")]
    [InlineData("N[s - 1, \"old adult\"] * (s == \"egg\")", "{N|s−1,old adult}·(s=egg)")]
    [InlineData("white() + white() * red(tau)", "{ξ|(1)}(t)+{ξ|(2)}(t)·{ζ|(1)}(t;τ)")]
    public void An_equation_keeps_the_brackets_that_its_meaning_needs(string expression, string printed)
    {
        static string Read(XElement element) => element.Name.LocalName switch
        {
            "mfrac" or "msub" or "msup" or "munder" => $"{{{string.Join('|', element.Elements().Select(Read))}}}",
            _ => element.HasElements ? string.Concat(element.Elements().Select(Read)) : element.Value,
        };
        var equation = ExpressionParser.Parse(ModelSource.Of(("define", "x", expression)).Define[0]);
        var markup = new MathMarkup(new HashSet<Token>()).OfDefinition(equation)
            .Replace("<wbr>", "", StringComparison.Ordinal);
        Assert.Equal($"x={printed}", Read(XElement.Parse($"<div>{markup}</div>")));
    }

    [Fact]
    public async Task A_report_prints_the_equations_with_this_studys_parameters()
    {
        var report = WrittenReport.Of("model", """
            kind: persistence
            model: { name: schneider, parameters: { turnover: 0.4 } }
            web: { species: 10, count: 2 }
            masses: { model: fixed-ratio }
            replicates: 1
            duration: 20
            sweep: { grid: { model.parameters.celsius: [10, 25] } }
            """);

        Assert.Contains("<mfrac>", report.Html, StringComparison.Ordinal);
        Assert.Contains("celsius 10, 25 20", report.Text, StringComparison.Ordinal);
        Assert.Contains("turnover 0.4 0.25", report.Text, StringComparison.Ordinal);
        Assert.DoesNotContain("herbivoreEfficiency", report.Text, StringComparison.Ordinal);
        await report.CheckInBrowserAsync();
    }

    [Fact]
    public void A_models_own_words_stay_text_and_its_outputs_are_tabled()
    {
        using var folder = new TempFolder();
        folder.Write("mine.yaml", "description: <b>bold</b>\nrates:\n  B[i]: -B[i]\noutputs: { seven: 7 }");
        var study = folder.Write("study.yaml", "{ kind: modules, model: { file: mine.yaml }, replicates: 2 }");
        var report = WrittenReport.Of("model-outputs", study);

        Assert.DoesNotContain("<b>bold", report.Html, StringComparison.Ordinal);
        Assert.Contains("<b>bold</b>", report.Text, StringComparison.Ordinal);
        Assert.Matches("Module seven [A-Za-z -]+ 7.00", report.Text);
    }
}
