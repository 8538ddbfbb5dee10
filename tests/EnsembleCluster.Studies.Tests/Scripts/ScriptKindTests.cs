using CsCheck;
using EnsembleCluster.Studies.Kinds.Scripts;

namespace EnsembleCluster.Studies.Tests.Scripts;

public sealed class ScriptKindTests
{
    private const string Normal = """
        import random
        def simulate(p, seed):
            return {"y": random.gauss(p["mean"], 2), "heads": random.random() < 0.25}
        """;

    [Fact]
    public void The_summary_has_each_outputs_mean_and_an_interval_of_the_width_that_theory_gives()
    {
        using var study = new ScriptStudy("py", Normal, "replicates: 2500\nparameters.mean: 10");

        var group = study.Run().Summary["groups"]![0]!;

        // The standard errors are 2 / 50 and √(0.25 × 0.75) / 50.
        Assert.Equal(10, (double)group["outputs"]!["y"]!["value"]!, 4 * 0.04);
        Assert.Equal(2 * 1.96 * 0.04, Width("y"), 0.01);
        Assert.Equal(0.25, (double)group["outputs"]!["heads"]!["value"]!, 4 * 0.0087);
        Assert.Equal(2 * 1.96 * 0.0087, Width("heads"), 0.003);
        Assert.Equal(2_500, group["outputs"]!["y"]!["histogram"]!["counts"]!.AsArray().GetValues<long>().Sum());

        double Width(string name) =>
            (double)group["outputs"]![name]!["high"]! - (double)group["outputs"]![name]!["low"]!;
    }

    [Fact]
    public void A_sweep_has_every_output_as_a_response_and_a_column_whichever_points_give_it()
    {
        const string Code = """
            def simulate(p, seed):
                return {"square": p["n"] ** 2, **({"seed": -1, "failure": 9} if len(range(p["n"])) == 3 else {})}
            """;
        using var study = new ScriptStudy(
            "py", Code, "replicates: 2\nsweep.grid.parameters.n: {from: 1, to: 3, steps: 3}");

        var run = study.Run();

        var rows = run.Csv.Split('\n').Select(row => row.Split(',')).ToList();
        Assert.Equal(
            ["replicate", "parameters.n", "seed", "square", "output.seed", "output.failure", "failure"], rows[0]);
        Assert.Equal(["4", "", "", ""], rows[2][3..]);
        Assert.Equal(["9", "-1", "9", ""], rows[3][3..]);
        Assert.Equal(
            [1, 4, 9],
            run.Summary["sweep"]!["points"]!.AsArray()
                .Select(point => (double)point!["responses"]!["square"]!["mean"]!));
        Assert.Equal("square, by parameters.n", run.Headline.Title);
    }

    [Fact]
    public void Listed_files_travel_under_their_own_paths_and_are_part_of_the_runs_identity()
    {
        const string Code = "from lib import rates\ndef simulate(p, seed): return {'x': rates.read('in/put/x.txt')}";
        using var study = new ScriptStudy("py", Code, "replicates: 1\nscript.files: [lib, in/put/x.txt]");
        study.Folder.Write("lib/rates.py", "def read(path): return float(open(path).read())");
        study.Folder.Write("in/put/x.txt", "4");
        var first = study.Open().Bundle;
        study.Folder.Write("in/put/x.txt", "5");
        using var kept = new TempFolder();
        StudyFolder.Write(kept.Root, first);

        var reopened = StudyKinds.Open(kept.PathTo("study.yaml"));

        Assert.Equal(first.Fingerprint(), reopened.Bundle.Fingerprint());
        Assert.Contains("\"x\":4", reopened.Replay(0, TestContext.Current.CancellationToken));
        reopened.Rest();
        Assert.NotEqual(first.Fingerprint(), study.Open().Bundle.Fingerprint());
        Assert.Equal(5.0, study.Results()[0]["x"]);
    }

    [Fact]
    public void NumPy_is_seeded_even_when_a_call_is_the_first_to_import_it()
    {
        const string Code = """
            def simulate(p, seed):
                import numpy
                return {"drawn": numpy.random.rand(), "again": numpy.random.RandomState(seed).rand()}
            """;
        using var study = new ScriptStudy("py", Code, "replicates: 2");
        study.RequirePythonPackage("numpy");

        Assert.All(study.Results(), result => Assert.Equal(result["again"], result["drawn"]));
    }

    [Fact]
    public void One_interpreter_serves_call_after_call_and_a_segmentation_fault_names_its_line()
    {
        const string Code = """
            import ctypes, os
            def simulate(p, seed):
                if p["case"] == 3:
                    ctypes.string_at(0)
                return {"process": os.getpid()}
            """;
        using var study = new ScriptStudy("py", Code, "replicates: 1\nsweep.grid.parameters.case: [1, 2, 3]");

        var results = study.Results("script.check=0");

        Assert.Equal(results[0], results[1]);
        Assert.Equal("Python crashed with a segmentation fault (model.py, line 4)", results[2]["failure"]);
    }

    [Fact]
    public void An_interpreter_that_is_terminated_once_from_outside_fails_no_replicate()
    {
        const string Code = """
            import os, signal
            def simulate(p, seed):
                if not os.path.exists(p["mark"]):
                    open(p["mark"], "w").close()
                    os.kill(os.getpid(), signal.SIGTERM)
                return {"x": 1}
            """;
        using var study = new ScriptStudy("py", Code, "replicates: 1");

        Assert.Equal(1.0, study.Results($"parameters.mark={study.Folder.PathTo("mark")}")[0]["x"]);
    }

    [Theory]
    [InlineData("script.file=null", "script.file: this is missing")]
    [InlineData("parameters.x={a: 1}", "a number, true or false, text, or a list of those")]
    [InlineData("parameters.x=[[1]]", "a number, true or false, text, or a list of those")]
    [InlineData("sweep.grid.script.threads=[1, 2]", "can't be swept")]
    [InlineData("script.timeout=0", "above 0")]
    public void A_study_that_cannot_run_is_refused(string change, string cause)
    {
        using var study = new ScriptStudy("py", Normal);

        Assert.Contains(cause, Assert.Throws<BadInputException>(() => study.Open(change)).Message);
    }

    [Fact]
    public void A_file_of_no_known_language_is_refused()
    {
        using var study = new ScriptStudy("py", Normal);
        var other = study.Folder.Write("model.m", "x = 1");

        var refusal = Assert.Throws<BadInputException>(() => study.Open($"script.file={other}"));

        Assert.Contains("must end in .py, .R or .jl", refusal.Message);
    }

    [Fact]
    public void Seeds_fit_the_integers_of_R_and_never_repeat_within_a_study()
    {
        int[] seeds = [.. Enumerable.Range(0, 300_000).Select(run => ScriptSeeds.For(2010, run))];

        Assert.Equal(seeds.Length, seeds.Distinct().Count());
        Assert.InRange(seeds.Min(), 0, int.MaxValue);
        Assert.Empty(seeds[..1_000].Intersect(Enumerable.Range(0, 1_000).Select(run => ScriptSeeds.For(2011, run))));
    }

    [Fact]
    public void A_histogram_counts_each_value_in_its_own_bin_at_any_scale() =>
        Gen.Select(Gen.Double[-1, 1].Array[2, 50], Gen.Int[-200, 200]).ForAll(
            (shapes, power) =>
            {
                var tally = new OutputTally(hasHistogram: true);
                var values = Array.ConvertAll(shapes, shape => shape * Math.Pow(10, power));
                Array.ForEach(values, tally.Add);
                if (values.Distinct().Count() > 1)
                {
                    var (from, width, counts) = tally.Summarise(Interval.Withheld(0)).Histogram!;
                    long Below(int edge) => values.Count(value => value < from + (edge * width));
                    Assert.InRange(counts.Count, 2, 48);
                    Assert.Equal(values.Length, counts.Sum());
                    Assert.Equal(counts.Select((_, bin) => Below(bin + 1) - Below(bin)), counts);
                }
            },
            cases: 200);
}
