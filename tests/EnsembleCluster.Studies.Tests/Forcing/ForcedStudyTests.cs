using EnsembleCluster.Engine.Reuse;

namespace EnsembleCluster.Studies.Tests.Forcing;

/// <summary>A forcing's way from a model file and a study to the runs.</summary>
public class ForcedStudyTests
{
    private const string Alone = "kind: dynamics, duration: 10";
    private const string Own = "file: ramp.csv";

    [Fact]
    public void A_sweep_over_tables_runs_from_its_bundle_alone()
    {
        using var study = StudyOf("").Write("flat.csv", "Date;T\n01.01.2001;1,5\n21.01.2001;1,5\n");
        var bundle = study.Open($"{Alone}, sweep.grid.model.forcing.T.file: [ramp.csv, flat.csv]").Bundle;
        study.Write("ramp.csv", "").Write("flat.csv", "");

        var rows = new Recording.Recorded(Study.Load(StudyKinds.Catalog, bundle)).Rows("replicates");

        Assert.Equal([100, 15], rows.Select(row => Math.Round(row["x.final"], 8)));
    }

    [Fact]
    public void A_study_replaces_a_table_that_need_not_exist_and_says_how_to_read_its_own()
    {
        using var study = StudyOf("file: absent.csv, sheet: Old, time: when, between: steps")
            .Write("other.csv", "when,low,high\n01/01/2001,1,2\n01/02/2001,1,4\n01/12/2001,1,9\n");

        var run = study.Run($"{Alone}, model.forcing.T: {{file: other.csv, column: high, dates: mdy}}");

        Assert.Equal(2 + (9 * 4), run.Rows("replicates").Single()["x.final"], 1e-8);
    }

    [Theory]
    [InlineData("", "0,0\n2,NA\n5,\n10,20", 100, "2 missing cells, bridged by a straight line. The longest gap is")]
    [InlineData(", between: steps", "0,3\n2,NA\n10,20", 30, "1 missing cell, bridged by the value before")]
    [InlineData("", "0,2\n10,2\n11,NA", 20, "so its values run only from t = 0 to 10")]
    [InlineData(", repeat: 5", "0,NA\n1,2\n3,4", 30, "bridged from one period to the next")]
    [InlineData(", repeat: 5", "0,0\n5,2", 10, "At t = 5, T starts again from its first value, 0, and not from the 2")]
    [InlineData(", repeat: 5", "21,2\n23,4", 30, "t = 0 falls at its time 25")]
    [InlineData("", "2001-03-01,1\n2001-03-11,1", 10, "counted in days, and t = 0 is 2001-03-01")]
    public void What_is_filled_in_is_noted(string keys, string rows, double integral, string note)
    {
        using var study = StudyOf(Own + keys).Write("ramp.csv", $"day,T\n{rows}");

        var run = study.Run(Alone);

        Assert.Equal(integral, run.Rows("replicates").Single()["x.final"], 1e-8);
        Assert.Contains(run.Study.Notes, text => text.Contains(note));
    }

    [Theory]
    [InlineData("kind: persistence", "", "duration: 10", "duration: 10.01", "t = 10.01, but")]
    [InlineData("kind: removal", "settle: 4", "duration: 6", "duration: 7", "t = 11 (settle and then duration)")]
    [InlineData("kind: perturbation", "settle: 8", "duration: 2", "duration: 3", "t = 11 (settle and then duration)")]
    [InlineData("kind: robustness, method: dynamic", "settle: 4", "duration: 2", "duration: 3", "up to 3 removals")]
    public void A_run_on_a_web_may_reach_the_end_of_a_table_and_not_pass_it(
        string kind, string settle, string reaching, string passing, string message)
    {
        using var study = new ForcedStudy($"forcing: {{T: {{{Own}}}}}\nrates:\n  B[i]: 0.001 * T * B[i]\n");
        var keys = string.Join(", ", new[] { kind, ForcedStudy.OnWeb, settle }.Where(key => key.Length > 0));

        var refusal = study.Refusal($"{keys}, {passing}");

        Assert.All(study.Run($"{keys}, {reaching}").Results, result => Assert.Null(result.Failure));
        Assert.Contains(message, refusal);
        Assert.Contains("ramp.csv gives T only from t = 0 to 10. Shorten the run", refusal);
    }

    [Theory]
    [InlineData(Own, "start: -1", "start: the run starts at t = -1, but ramp.csv gives T only from t = 0 to 10. Set")]
    [InlineData(Own, "start: 0.5", "duration: the run goes on to t = 10.5")]
    [InlineData(Own, "sweep.grid.start: [0, 1]", "the run goes on to t = 11")]
    [InlineData(Own, "model.forcing.U.file: ramp.csv", "model.forcing.U: the model has no such forcing.")]
    [InlineData(Own, "model.forcing.T.column: U", "The headings in row 1 are 'day', 'T'. Set model.forcing.T.column")]
    [InlineData($"{Own}, time: hour", "seed: 1", "Set the key time of T (mine.yaml, line 2, column 30)")]
    [InlineData($"{Own}, repeat: 9", "seed: 1", "line 2, column 32: ramp.csv runs from t = 0 to 10, which is longer")]
    [InlineData($"{Own}, repeat: yes", "seed: 1", "line 2, column 32: repeat is the period")]
    [InlineData($"{Own}, between: step", "seed: 1", "line 2, column 33: write lines")]
    [InlineData($"{Own}, dates: us", "seed: 1", "line 2, column 31: dates is the order")]
    [InlineData($"{Own}, colum: T", "seed: 1", "line 2, column 24: a forcing has no such key. Did you mean column?")]
    [InlineData("file: absent.csv", "seed: 1", "mine.yaml, line 2, column 14: There is no file")]
    [InlineData("file: ../ramp.csv", "seed: 1", "line 2, column 14: a forcing's file must lie in the model's folder")]
    [InlineData("", "seed: 1", "line 2, column 3: T has no table. Give it a file, or set model.forcing.T.file")]
    public void A_fault_is_refused_with_its_place_and_its_cure(string forcing, string keys, string message)
    {
        using var study = StudyOf(forcing);

        Assert.Contains(message, study.Refusal($"{Alone}, {keys}"));
    }

    [Theory]
    [InlineData("t")]
    [InlineData("x")]
    [InlineData("a")]
    public void A_forcing_needs_a_name_of_its_own(string name)
    {
        using var study = new ForcedStudy($"forcing: {{{name}: {{{Own}}}}}\nparameters: {{a: 1}}\ninitial: {{x: a}}");

        Assert.Contains($"line 1, column 11: the name {name} is taken", study.Refusal(Alone));
    }

    [Fact]
    public void A_run_through_too_many_rows_is_refused()
    {
        using var study = StudyOf($"{Own}, repeat: 20");

        Assert.Contains("and the limit is 2,000,000", study.Refusal("kind: dynamics, duration: 2.1e7"));
    }

    [Theory]
    [InlineData("U: { file: ramp.csv }", "T", "line 3, column 3: the forcing U is unused")]
    [InlineData("U: { file: late.csv, column: T }", "T + U", "t = 0 is 2001-01-01 for T, but 2001-01-05 for U")]
    [InlineData("U: { file: ramp.csv, column: T, repeat: 365 }", "T + U", "Check that repeat is in the unit")]
    public void A_likely_slip_is_warned_of(string second, string rate, string warning)
    {
        using var study = new ForcedStudy(
            $"forcing:\n  T: {{ file: early.csv }}\n  {second}\ninitial: {{x: 0}}\nrates: {{x: {rate}}}");
        study.Write("early.csv", "date,T\n2001-01-01,1\n2001-02-01,2");
        study.Write("late.csv", "date,T\n2001-01-05,1\n2001-02-01,2");

        Assert.Contains(warning, Assert.Single(study.Open(Alone).Warnings));
    }

    // In the second study, the points that sweep U to other.csv still read ramp.csv for T.
    [Theory]
    [InlineData("seed: 1", "ramp.csv", 0)]
    [InlineData("sweep.grid.model.forcing.U.file: [ramp.csv, other.csv]", "ramp.csv", 0)]
    [InlineData("sweep.grid.model.forcing.U.file: [ramp.csv, other.csv]", "other.csv", 1)]
    public void A_changed_table_makes_a_new_run_which_reuses_only_what_never_read_it(string keys, string file, int kept)
    {
        using var study = new ForcedStudy(
            $"forcing:\n  T: {{{Own}}}\n  U: {{{Own}, column: T}}\ninitial: {{x: 0}}\nrates: {{x: T + U}}");
        var earlier = study.Write("other.csv", "day,T\n0,1\n10,1").Open($"{Alone}, {keys}");

        var later = study.Write(file, "day,T\n0,5\n10,5").Open($"{Alone}, {keys}");

        Assert.NotEqual(earlier.Bundle.Fingerprint(), later.Bundle.Fingerprint());
        Assert.Equal(kept, new PointMatch(later, earlier).Earlier.Count(points => points.Length > 0));
    }

    private static ForcedStudy StudyOf(string forcing) =>
        new($"forcing:\n  T: {{ {forcing} }}\ninitial: {{ x: 0 }}\nrates: {{ x: T }}\n");
}
