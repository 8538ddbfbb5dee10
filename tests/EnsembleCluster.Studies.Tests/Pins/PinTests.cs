using System.Runtime.InteropServices;

namespace EnsembleCluster.Studies.Tests.Pins;

/// <summary>
/// A run id never moves, and a result moves only with its kind's engine version. To pin another study, add a line to
/// <c>pins.tsv</c> with zeros in its first three cells, and copy in the line that the test then prints.
/// </summary>
public class PinTests
{
    public static TheoryData<string> Studies => [.. Pin.All.Select(pin => pin.Text)];

    public static TheoryData<string> OneOfEachKind =>
        [.. Pin.All.Select(pin => pin.Text).DistinctBy(text => text.Split(',')[0])];

    [Fact]
    public void Every_kind_is_pinned() => Assert.All(
        StudyKinds.Catalog.EngineVersions.Keys,
        kind => Assert.Contains(Pin.All, pin => pin.Text.StartsWith($"{{kind: {kind},", StringComparison.Ordinal)));

    [Theory, MemberData(nameof(Studies))]
    public void A_study_keeps_its_run_id(string study) => Assert.True(
        Pin.Open(study).Bundle.Fingerprint()[..12] == PinOf(study).RunId,
        "The run id moved. Mark a new setting [Added], and leave the order and defaults of the others as they are.");

    [Theory, MemberData(nameof(Studies))]
    public void No_bit_of_a_result_moves_unless_the_engine_version_does(string study)
    {
        Assert.SkipWhen(
            Pin.Open(study).RunsUsersCode && RuntimeInformation.RuntimeIdentifier != "linux-x64",
            "A script calls its own platform's exp and log, which may differ in the last bit.");
        var pinned = PinOf(study);

        var now = pinned.Now();

        Assert.True(now.EngineVersion == pinned.EngineVersion, $"The version changed. Put this in pins.tsv:\n{now}");
        Assert.True(now.Results == pinned.Results, "The values moved or grew. Undo that, or raise EngineVersion.");
    }

    [Theory, MemberData(nameof(OneOfEachKind))]
    public void Values_added_at_the_end_change_no_summary(string text)
    {
        var study = Pin.Open(text);
        var results = Pin.ResultsOf(study);

        var grown = results.Select(result =>
            result.Failure is null ? new ReplicateResult([.. result.Values, 7, 8]) : result);

        Assert.Equal(SummaryOf(study, results), SummaryOf(study, [.. grown]));
    }

    private static Pin PinOf(string study) => Pin.All.Single(pin => pin.Text == study);

    private static string SummaryOf(Study study, ReplicateResult[] results)
    {
        var aggregation = study.StartAggregation();
        Array.ForEach(results, aggregation.Add);
        return aggregation.Summarise();
    }
}
