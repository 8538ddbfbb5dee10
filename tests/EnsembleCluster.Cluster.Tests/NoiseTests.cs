using EnsembleCluster.Contracts;

namespace EnsembleCluster.Cluster.Tests;

public sealed class NoiseTests
{
    private const int Replicates = 1_500;

    [Fact]
    public async Task A_study_with_noise_events_and_forcing_has_the_same_bytes_after_a_silo_is_killed()
    {
        await using var cluster = await TestCluster.OnAsync("redis", silos: 2);
        var folder = cluster.Folder;
        folder.Write("effort.csv", "year,effort\n0,0.1\n3,0.5\n5,0.1\n");
        folder.Write("stock.yaml", """
            populations: [N]
            forcing:
              effort: { file: effort.csv, time: year, repeat: 5 }
            define:
              K: exp(0.3 * red(2))
            initial: { N: 0.5 }
            rates:
              N: N * (1 - N / K - effort) + 0.4 * N * white()
            events:
              storm: { rate: 0.2 * N, set: { N: "N * uniform(0, 1)" } }
            """);
        var study = folder.Write("study.yaml", $$"""
            kind: dynamics
            model: { file: stock.yaml }
            duration: 20
            replicates: {{Replicates}}
            extinctionThreshold: 0.05
            record: { series: { every: 5 } }
            """);
        var embedded = Outputs.OfEmbeddedAsync([study]);

        var first = await cluster.StartAsync(0);
        var id = (await cluster.ConsoleAsync("submit", study)).With(0).Output.Trim();
        var second = await cluster.StartAsync(1);
        await cluster.UntilWorkingAsync(id, first, second);
        second.Process.Signal("KILL");
        await first.UntilLoggedAsync($"{second.Name} has been declared dead");
        Assert.InRange((await cluster.UntilWorkingAsync(id, first)).Done, 1, Replicates - 1);

        cluster.Hurry();
        await cluster.UntilAsync(id, status => status.State != RunState.Running);
        (await cluster.ConsoleAsync("results", id, "--out", "out")).With(0);
        Outputs.In(folder.PathTo("out")).AssertSameAs(await embedded);
    }
}
