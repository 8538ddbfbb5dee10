using EnsembleCluster.Contracts;
using EnsembleCluster.Silo.Telemetry;

namespace EnsembleCluster.Operations.Tests;

public class ClusterReadingTests
{
    [Fact]
    public void The_backlog_is_that_of_running_runs_on_their_share_of_the_active_workers()
    {
        SiloOverview[] silos =
        [
            new() { Name = "up", Address = "1", Workers = 4 },
            new() { Name = "gone", Address = "2", Workers = 8, State = SiloState.Lost },
        ];
        RunStatus[] runs = [Run("a", 10, secondsLeft: 100), Run("b", 70, secondsLeft: 30),
            Run("c", 0) with { State = RunState.Paused }];

        var reading = ClusterReading.After(null, new(runs, silos), DateTimeOffset.UnixEpoch);

        Assert.Equal(90 + 30, reading.Backlog);
        Assert.Equal((2 * 100) + (2 * 30), reading.BacklogWork);
    }

    [Fact]
    public void One_run_stalls_while_another_goes_on_and_a_pause_is_no_stall()
    {
        ClusterReading? reading = null;
        double StallAt(int second, params RunStatus[] runs) =>
            (reading = ClusterReading.After(reading, new(runs, []), DateTimeOffset.UnixEpoch.AddSeconds(second)))
                .StallSeconds;

        Assert.Equal(0, StallAt(0, Run("a", 1), Run("b", 1)));
        Assert.Equal(40, StallAt(40, Run("a", 2), Run("b", 1)));
        Assert.Equal(90, StallAt(90, Run("a", 3), Run("b", 1)));
        Assert.Equal(0, StallAt(100, Run("b", 1) with { State = RunState.Paused }));
        Assert.Equal(0, StallAt(900, Run("b", 1)));
    }

    private static RunStatus Run(string id, long done, int secondsLeft = 0) => new()
    {
        Id = id,
        Name = id,
        Kind = "persistence",
        State = RunState.Running,
        Total = 100,
        Done = done,
        TimeLeft = TimeSpan.FromSeconds(secondsLeft),
    };
}
