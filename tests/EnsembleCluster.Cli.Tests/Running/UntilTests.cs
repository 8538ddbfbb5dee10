using System.Text.Json.Nodes;

namespace EnsembleCluster.Cli.Tests.Running;

public sealed class UntilTests : ScriptFolder
{
    [Fact]
    public async Task A_script_is_called_little_more_than_its_target_needs_and_every_output_has_the_same_size()
    {
        var calls = Scratch.PathTo("calls.txt");
        Write(
            "py",
            $$"""
            import random

            def simulate(parameters, seed):
                with open("{{calls}}", "a") as calls:
                    calls.write("call\n")
                return {"size": random.Random(seed).gauss(10, 1), "noise": random.SystemRandom().random()}
            """,
            "replicates: 1000000\nuntil: { response: size, within: 0.1 }");

        var refused = (await EnsembleAsync("run", "study.yaml", "--set", "until.response=sise")).With(2);
        Assert.Contains("until.response: 'sise' is not a column of replicates. Did you mean size?", refused.Errors);
        File.Delete(calls);

        var ended = (await EnsembleAsync("run", "study.yaml", "--json")).With(0);

        // A standard deviation of 1 needs about (1.96 / 0.1)² = 384 calls.
        var outcome = JsonNode.Parse(ended.Output)!;
        var size = (int)outcome["done"]!;
        Assert.InRange(size, 300, 600);
        Assert.InRange(File.ReadLines(calls).Count(), size, 1.6 * size);
        Assert.Equal((size, true), ((int)outcome["total"]!, (bool)outcome["until"]!["met"]!));
        Assert.Contains($"Target: size within ±0.1. Met after {size} replicates, of at most 1,000,000", ended.Errors);
        Assert.Contains("Of 2 replicates called twice with the same seed, 2 differed", ended.Errors);
        Assert.Equal(size + 1, File.ReadLines(Scratch.PathTo("runs/study/replicates.csv")).Count());
        Assert.False((bool)JsonNode.Parse(Read("runs/study/manifest.json"))!["partial"]!);
        var beyond = (await EnsembleAsync("replay", "runs/study", "--replicates", $"{size}")).With(2);
        Assert.Contains($"This run's are 0 to {size - 1}", beyond.Errors);
    }
}
