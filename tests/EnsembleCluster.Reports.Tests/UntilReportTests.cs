namespace EnsembleCluster.Reports.Tests;

public sealed class UntilReportTests
{
    private const string Study = """
        kind: persistence
        web: { species: 10, count: 400 }
        duration: 100
        replicates: 1
        sweep.grid.masses.model: [diet-mean, nested]
        until: { response: chain, within: 100 }
        """;

    [Fact]
    public void The_methods_give_the_size_that_was_run_and_the_rule_that_chose_it()
    {
        var text = WrittenReport.Of("until-met", Study).Text;

        Assert.Contains("We generated 80 food webs", text);
        Assert.Contains(
            "We planned to stop when the 95% interval of each group's mean of chain reached no further than 100 from "
            + "its estimate, and looked at sizes fixed in advance: when the number of webs was 80, and each time that "
            + "it had grown by a quarter, up to 400. That was so at 80.",
            text);
    }

    [Fact]
    public void A_run_that_reaches_its_cap_is_warned_of_and_shows_how_near_it_came()
    {
        var report = WrittenReport.Of(
            "until-capped", Study, "until={ response: shannonDiversity, contrast: true, within: 0.02 }");

        Assert.Contains("Warning: The run reached its cap before its target", report.Text);
        Assert.Contains("We generated 400 food webs", report.Text);
        Assert.Contains("until", report.Figures);
    }
}
