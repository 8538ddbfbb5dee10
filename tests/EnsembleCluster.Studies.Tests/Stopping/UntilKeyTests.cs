using EnsembleCluster.Studies.Tests.Analysis;

namespace EnsembleCluster.Studies.Tests.Stopping;

public class UntilKeyTests
{
    private const string Doses = "sites: 100, sweep.grid.dose: [0, 1.5, 3]";

    [Theory]
    [InlineData("{ response: yield, within: 0.1, contrast: dose }", "0")]
    [InlineData("{ response: yield, within: 0.1, contrast: true }", "0")]
    [InlineData("{ response: [yield], within: 0.1, contrast: [dose] }", "0")]
    [InlineData("{ contrast: yield, within: 0.1 }", "0")]
    [InlineData("{ response: yield, within: 0.1, contrast: dose, baseline: 1.5 }", "1.5")]
    [InlineData("{ response: yield, within: 0.1, contrast: { dose: 3.0 } }", "3")]
    public void A_contrast_may_be_written_in_any_form_that_is_not_in_doubt(string until, string baseline)
    {
        Study[] studies = [MeadowKind.Open($"{Doses}, until: {until}"), MeadowKind.Open(Doses, $"until={until}")];

        Assert.All(studies, study =>
            Assert.Equal($"each difference in yield from dose = {baseline} within ±0.1", study.Until!.Target));
    }

    [Theory]
    [InlineData("{ response: yeild, within: 1 }", "'yeild' is not a column of replicates. Did you mean yield?")]
    [InlineData("{ within: 1 }", "Say what must become precise. The responses are yield.")]
    [InlineData("{ response: yield }", "until.within: this is missing")]
    [InlineData("{ response: yield, within: 0 }", "until.within: this must be a number above 0")]
    [InlineData("{ response: yield, within: 5% }", "until.within: this must be a number above 0")]
    [InlineData("{ response: [yield, moles], within: 1 }", "until.response: a run has one target")]
    [InlineData("{ response: herb, within: 1 }", "is a column of text")]
    [InlineData("{ response: site, within: 1 }", "follows from a replicate's place")]
    [InlineData("{ response: dose, within: 1 }", "is a swept setting")]
    [InlineData("{ response: yield, within: 1, contrast: dos }", "'dos' is not swept. Did you mean dose?")]
    [InlineData("{ response: yield, within: 1, contrast: true }", "several keys are swept (dose, rain)")]
    [InlineData("{ response: yield, within: 1, contrast: { dose: 0, rain: 0 } }", "a run has one target")]
    [InlineData("{ response: yield, within: 1, contrast: { dose: 2 } }", "must be one of the swept values")]
    [InlineData("{ response: yield, within: 1, baseline: 0 }", "until.baseline: this belongs to a contrast")]
    [InlineData("0.01", "until: this must be a set of keys (response, within, contrast, baseline)")]
    public void What_is_wrong_or_in_doubt_is_refused(string until, string expected) =>
        Assert.Contains(expected, RefusalOf($"{Doses}, sweep.grid.rain: [0, 1], until: {until}"));

    [Theory]
    [InlineData("sweep.grid.until.within: [1, 2]", "can't be swept")]
    [InlineData("until.contrast: true", "a contrast needs a key to compare")]
    [InlineData("sweep.grid.sites: [1, 100]", "some design points grow by plots and others by sites")]
    [InlineData("sites: 1, sweep: { grid.region: [1, 2], poolOver: [region] }", "single webs are pooled")]
    public void A_design_that_could_never_meet_it_is_refused(string keys, string expected) =>
        Assert.Contains(expected, RefusalOf($"until: {{ response: yield, within: 1 }}, {keys}"));

    [Theory]
    [InlineData("fishing-cascade")]
    [InlineData("metacommunity")]
    public void A_curve_is_refused(string kind) => Assert.Contains(
        "has nothing random",
        Assert.Throws<BadInputException>(() => InProcess.Open($"{{ kind: {kind}, until.within: 1 }}")).Message);

    [Theory]
    [InlineData("sites=80", "a run can first stop where sites is 80, and here it is 80")]
    [InlineData("analysis.contrasts={ dose: 3 }", "until compares dose with 0, and the analysis compares it with 3")]
    public void What_is_likely_a_mistake_is_warned_of(string set, string expected) => Assert.Contains(
        expected, Assert.Single(MeadowKind.Open($"{Doses}, until: {{ contrast: yield, within: 1 }}", set).Warnings));

    [Fact]
    public void It_is_part_of_a_runs_identity_and_null_takes_it_away()
    {
        string IdOf(params string[] sets) =>
            MeadowKind.Open($"{Doses}, until: {{ response: yield, within: 1 }}", sets).Bundle.Fingerprint();

        Assert.NotEqual(IdOf(), IdOf("until.within=0.5"));
        Assert.Equal(MeadowKind.Open(Doses).Bundle.Fingerprint(), IdOf("until=null"));
    }

    private static string RefusalOf(string keys) =>
        Assert.Throws<BadInputException>(() => MeadowKind.Open(keys)).Message;
}
