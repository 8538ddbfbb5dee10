using System.Text;
using EnsembleCluster.Studies.Scripts;

namespace EnsembleCluster.Studies.Tests.Pins;

/// <summary>A line of <c>pins.tsv</c>: a small study, with its run id and a hash of every bit of its results.</summary>
internal sealed record Pin(string RunId, int EngineVersion, string Results, string Text)
{
    public static IReadOnlyList<Pin> All { get; } =
    [
        .. File.ReadLines(Repository.PathTo("tests/EnsembleCluster.Studies.Tests/Pins/pins.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .Select(cells => new Pin(cells[0], int.Parse(cells[1], null), cells[2], cells[3])),
    ];

    public static Study Open(string text) => StudyKinds.Parse(text, "pin", Repository.PathTo("studies/examples"), []);

    public static ReplicateResult[] ResultsOf(Study study)
    {
        var missing = ScriptHost.WhatIsMissingFor(study);
        Repository.Require(missing is null, missing ?? "");
        var numbers = Enumerable.Range(0, (int)study.ReplicateCount);
        ReplicateResult[] results = [.. numbers.Select(replicate => study.ComputeUnchecked(replicate, default))];
        study.Rest();
        return results;
    }

    /// <summary>The line as this build would write it.</summary>
    public Pin Now()
    {
        var study = Open(Text);
        var results = ResultsOf(study);
        var lines = results.Select(result => result.Failure
            ?? string.Join(' ', result.Values.Select(value => value.ToString("R", null))));
        var hash = StudyBundle.Sha256(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
        return new(study.Bundle.Fingerprint()[..12], study.EngineVersion, hash[..16], Text);
    }

    public override string ToString() => $"{RunId}\t{EngineVersion}\t{Results}\t{Text}";
}
