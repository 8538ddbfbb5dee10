using System.Diagnostics;
using EnsembleCluster.Contracts;

namespace EnsembleCluster.Cluster.Tests.Rig;

/// <summary>
/// The study of the scenarios, and what <c>ensemble run</c> makes of it. One paced silo needs 20 minutes.
/// </summary>
internal static class Reference
{
    public const int Replicates = 6_000;

    private static readonly string[] Sets = ["web.species=15", "web.count=100", "replicates=10", "duration=300"];

    public static string[] Study { get; } = ["persistence", .. Sets.SelectMany(set => new[] { "--set", set })];

    public static StudyBundle Bundle { get; } = InProcess.Open("studies/persistence.yaml", Sets).Bundle;

    public static string Id { get; } = RunId.Of(Bundle);

    public static Task<Outputs> Embedded => Run.Value;

    private static Lazy<Task<Outputs>> Run { get; } = new(() => Outputs.OfEmbeddedAsync(Study));

    public static async Task SubmitAsync(this TestCluster cluster) =>
        await (await cluster.ClientAsync()).SubmitAsync(Bundle, "persistence");

    /// <summary>Starts a console that follows the run, and again if it gives up on a gateway that was slow.</summary>
    public static async Task<ConsoleProcess> FollowAsync(Func<ConsoleProcess> start)
    {
        for (var clock = Stopwatch.StartNew(); ;)
        {
            var console = start();
            await console.UntilAsync(
                () => console.Errors.Contains($" of {Replicates:N0} ", StringComparison.Ordinal) || console.HasEnded);
            if (!console.HasEnded)
            {
                return console;
            }

            using (console)
            {
                var ended = await console.EndAsync();
                Assert.True(ended.GaveUpConnecting && clock.Elapsed < Eventually.Patience, ended.Errors);
            }
        }
    }

    /// <summary>Lets the unfinished run finish, and compares what <c>ensemble results</c> fetches.</summary>
    public static async Task FinishAndCompareAsync(this TestCluster cluster)
    {
        Assert.InRange((await cluster.UntilAsync(Id, _ => true)).Done, 1, Replicates - 1);
        cluster.Hurry();
        var status = await cluster.UntilAsync(Id, status => status.State != RunState.Running);
        Assert.Equal((RunState.Completed, null, Replicates), (status.State, status.Error, status.Done));
        Assert.Equal(Replicates - status.Reused, status.Silos.Sum(silo => silo.Replicates));
        await cluster.CompareAsync(await cluster.ConsoleAsync("results", Id, "--out", "out"));
    }

    /// <summary>Checks the folder <c>out</c>, and that the store's secret is in nothing that was written.</summary>
    public static async Task CompareAsync(this TestCluster cluster, Ended fetch)
    {
        fetch.With(0);
        var folder = cluster.Folder.PathTo("out");
        Outputs.In(folder).AssertSameAs(await Embedded);
        Assert.All(
            [cluster.Logs, fetch.Output, fetch.Errors, .. Directory.GetFiles(folder).Select(File.ReadAllText)],
            text => Assert.DoesNotContain(cluster.Store.Secret, text));
    }
}
