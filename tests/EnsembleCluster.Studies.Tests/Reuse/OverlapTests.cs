using EnsembleCluster.Engine.Reuse;
using EnsembleCluster.Studies.Scripts;

namespace EnsembleCluster.Studies.Tests.Reuse;

/// <summary>Which edits keep which replicates. Whatever is taken must be what computing it gives.</summary>
public sealed class OverlapTests : IDisposable
{
    private const string Webs = "kind: persistence, duration: 50, replicates: 3, web.count: 2, web.species: 10";
    private const string Own = "kind: persistence, duration: 50, replicates: 3";
    private const string Modules = "kind: modules, duration: 50";
    private const string Script = "kind: script, script.file: model.py, replicates: 4";
    private const string Sample = $"{Webs}, sweep.sample.over.producers.capacity: {{from: 1, to: 5}}";
    private const string Chain = "predator,prey\nsnail,weed\nduck,snail\n";

    private readonly TempFolder folder = new();

    public OverlapTests()
    {
        folder.Write("a.csv", Chain);
        folder.Write("b.csv", Chain + "duck,weed\n");
        folder.Write("few.csv", "producers.capacity\n1\n2\n");
        folder.Write("more.csv", "producers.capacity\n3\n2\n4\n1\n2\n");
        folder.Write(
            "model.py", "def simulate(parameters, seed):\n    return {'odd': 1 / (seed % 2), 'v': [1, seed]}\n");
    }

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Webs, $"{Webs}, sweep.grid.producers.capacity: [2, 1]", 6)]
    [InlineData($"{Webs}, sweep.grid.seed: [1, 2]", $"{Webs}, seed: 2, replicatesPerGrain: 7", 6)]
    [InlineData($"{Webs}, sweep.table: few.csv", $"{Webs}, sweep.table: more.csv", 18)]
    [InlineData($"{Own}, web.file: a.csv", $"{Own}, sweep.grid.web.file: [b.csv, a.csv]", 3)]
    [InlineData($"{Modules}, sweep.grid.replicates: [1, 3]", $"{Modules}, replicates: 5", 12)]
    [InlineData($"{Webs}, record.series: {{every: 9, replicates: 2}}", $"{Webs}, record.series: {{every: 9}}", 2)]
    [InlineData($"{Webs}, record.series: {{every: 9}}", $"{Webs}, record.series: {{every: 9, replicates: 2}}", 6)]
    [InlineData(Webs, $"{Webs}, record.series: {{every: 9, replicates: 2}}", 4)]
    [InlineData(Webs, $"{Webs}, analysis.responses: totalBiomass", 6)]
    public void An_edit_keeps_the_replicates_that_it_does_not_touch(string before, string after, int kept) =>
        Assert.Equal(kept, Taken(Open(before), Open(after)));

    [Theory]
    [InlineData(Webs, $"{Webs}, feeding.hillExponent: 2", "feeding.hillExponent was 1 and is 2")]
    [InlineData(Webs, $"{Webs}, record.web: [generality]", "record.web was [] and is [generality]")]
    [InlineData(Webs, $"{Webs}, model.name: classic", "model.name was not set and is classic")]
    [InlineData(Webs, $"{Webs}, record.species: true", "it didn't record the table species")]
    [InlineData($"{Webs}, record.series.every: 5", $"{Webs}, record.series.every: 10", "series at these times")]
    [InlineData(Webs, $"{Webs}, sweep.grid.seed: [1, 2]", "none of its design points has this study's values of seed")]
    [InlineData($"{Sample}, sweep.sample.points: 4", $"{Sample}, sweep.sample.points: 8", "Latin hypercube")]
    [InlineData(Script, $"{Script}, script.timeout: 60", "more time than script.timeout now gives")]
    public void An_edit_that_keeps_nothing_is_named(string before, string after, string reason)
    {
        var (earlier, study) = (Open(before), Open(after));

        Assert.Contains(reason, new Overlap(study, earlier).WhyNothing());
        Assert.Equal(0, Taken(earlier, study));
    }

    [Theory]
    [InlineData($"{Own}, web.file: a.csv", "a.csv", "fox,duck\n")]
    [InlineData($"{Own}, web.file: a.csv, model.file: model.yaml", "model.yaml", "# A remark.\n")]
    [InlineData(Script, "model.py", "# A remark.\n")]
    [InlineData($"{Script}, script.files: [b.csv]", "b.csv", "fox,duck\n")]
    public void A_changed_file_keeps_nothing(string text, string file, string addition)
    {
        folder.Write("model.yaml", "rates:\n  B[i]: -0.01 * B[i]\n");
        var earlier = Open(text);
        File.AppendAllText(folder.PathTo(file), addition);

        Assert.Equal($"{file} has changed", new Overlap(Open(text), earlier).WhyNothing());
    }

    [Fact]
    public void A_changed_file_of_a_sweep_leaves_the_other_points_alone()
    {
        const string Text = $"{Own}, sweep.grid.web.file: [a.csv, b.csv]";
        var earlier = Open(Text);
        File.AppendAllText(folder.PathTo("b.csv"), "fox,duck\n");

        Assert.Equal(3, Taken(earlier, Open(Text)));
    }

    [Fact]
    public void A_longer_timeout_keeps_the_successes_alone()
    {
        var earlier = Open($"{Script}, script.timeout: 100, script.check: 0");
        var successes = ResultsOf(earlier).Count(result => result.Failure is null);

        Assert.InRange(successes, 1, 3);
        Assert.Equal(successes, Taken(earlier, Open($"{Script}, script.timeout: 200, script.check: 0")));
    }

    [Theory]
    [InlineData("py", "Python", "def simulate(parameters, seed):\n    import numpy\n    return {'x': 1}")]
    [InlineData("R", "R", "simulate <- function(parameters, seed) list(x = nchar(digest::digest(1)))")]
    [InlineData("jl", "Julia", "simulate(parameters, seed) = (x = 1,)")]
    public void Each_recorded_version_is_compared_without_a_call(string extension, string language, string code)
    {
        folder.Write($"lazy.{extension}", code + "\n");
        var text = $"kind: script, script.file: lazy.{extension}, replicates: 1, script.check: 0";
        var result = ResultsOf(Open(text))[0];
        Repository.Require(result.Failure is null, $"A package is not installed. {result.Failure}");
        var recorded = result.Software!;
        var overlap = new Overlap(Open(text), Open(text));
        SoftwareVersion[] older = [.. recorded.SkipLast(1), recorded[^1] with { Version = "0.0.1" }];

        Assert.Equal((language, extension != "jl"), (recorded[0].Name, recorded.Count > 1));
        Assert.Null(overlap.WhyNotFrom(recorded, Cancellation));
        Assert.Matches(
            $"computed with {recorded[^1].Name} 0.0.1, and .* has {recorded[^1].Version}$",
            overlap.WhyNotFrom(older, Cancellation));
        Assert.EndsWith("has none", overlap.WhyNotFrom([.. recorded, new("NoSuchPackage", "1")], Cancellation));
        Assert.Contains("has no record", overlap.WhyNotFrom(null, Cancellation));
    }

    private static ReplicateResult[] ResultsOf(Study study)
    {
        var missing = ScriptHost.WhatIsMissingFor(study);
        Repository.Require(missing is null, missing ?? "");
        ReplicateResult[] results =
            [.. Enumerable.Range(0, (int)study.ReplicateCount).Select(replicate => study.Compute(replicate, default))];
        study.Rest();
        return results;
    }

    /// <summary>Also holds the count that the console announces to what is then taken.</summary>
    private static int Taken(Study earlier, Study study)
    {
        var (stored, fresh) = (ResultsOf(earlier), ResultsOf(study));
        var overlap = new Overlap(study, earlier);
        var taken = 0;
        foreach (var (replicate, expected) in fresh.Index())
        {
            if (overlap.Take(replicate, number => stored[number], default) is { } result)
            {
                taken++;
                Assert.Equal(expected.Values, result.Values);
                Assert.Equal(expected.Check?.Second.Values, result.Check?.Second.Values);
                Assert.Equal(
                    expected.Sheets?.SelectMany(one => one.Values), result.Sheets?.SelectMany(one => one.Values));
            }
        }

        var offered = new Offer(overlap, [(0, earlier.ReplicateCount)]).Beyond([]).Count();
        Assert.InRange(offered, taken, taken + stored.Count(result => result.Failure is not null));
        return taken;
    }

    private Study Open(string keys) => StudyKinds.Parse($"{{{keys}}}", "study", folder.Root, []);
}
