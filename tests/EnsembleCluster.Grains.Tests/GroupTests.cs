using System.Collections.Concurrent;
using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Grains.Runs;

namespace EnsembleCluster.Grains.Tests;

/// <summary>Replicates that a study computes side by side.</summary>
public sealed class GroupTests : RunnerTest
{
    [Theory]
    [InlineData(1, 1, 200)]
    [InlineData(3, 7, 16)]
    [InlineData(2, 512, 512)]
    [InlineData(2, 100_000, 50)]
    public async Task Any_packing_gives_the_results_of_one_by_one_and_computes_none_twice(
        int workers, int perGrain, int together)
    {
        await Runner.StartAsync(workers);
        ConcurrentBag<long> alone = [], beside = [];
        var study = new FakeStudy(3_000, perGrain)
        {
            ReplicatesTogether = together,
            Before = (replicate, _) => alone.Add(replicate),
            EndsBeside = (replicate, _) =>
            {
                beside.Add(replicate);
                return replicate % 31 != 0;
            },
        };

        await Runner.SubmitAsync(study);

        await Runner.AssertCompletesAsync(study);
        Assert.InRange(beside.Count, 2_000, 3_000);
        Assert.All(beside, replicate => Assert.True(study.MayJoinOthers(replicate)));
        var ended = beside.Where(replicate => replicate % 31 != 0 && replicate % 97 != 96);
        Assert.Equal(Enumerable.Range(0, 3_000), ended.Concat(alone).Order().Select(replicate => (int)replicate));
    }

    [Fact]
    public async Task A_group_has_its_sheets_and_no_more_members_than_a_block_has_room_for()
    {
        ConcurrentBag<long> beside = [];
        var study = new FakeStudy(50, 512)
        {
            SheetValues = 100_000,
            ReplicatesTogether = 512,
            EndsBeside = (replicate, _) =>
            {
                beside.Add(replicate);
                return true;
            },
        };

        var run = await Runner.SubmitAsync(study);

        await Runner.AssertCompletesAsync(study);
        Assert.InRange(beside.Count, 25, 50);
        Assert.Distinct(beside);
        Assert.All(Runner.Storage.Of("block"), block => Assert.InRange(StoredBlock.Read(block).Results.Length, 1, 3));
        var ends = Client.ResultsAsync(run, 50, Cancellation).Select(result => result.Sheets![0].Values[^1]);
        Assert.Equal(Enumerable.Range(0, 50).Select(one => (double)one), await ends.ToListAsync(Cancellation));
    }

    [Fact]
    public async Task A_dozen_packed_replicates_reach_every_worker()
    {
        await Runner.StartAsync(workers: 3);
        var threads = new ConcurrentDictionary<int, bool>();
        bool MeetsTheOthers(CancellationToken cancellation)
        {
            threads[Environment.CurrentManagedThreadId] = true;
            SpinWait.SpinUntil(() => threads.Count == 3 || cancellation.IsCancellationRequested);
            return true;
        }

        var study = new FakeStudy(12, 512)
        {
            ReplicatesTogether = 512,
            Before = (_, cancellation) => MeetsTheOthers(cancellation),
            EndsBeside = (_, cancellation) => MeetsTheOthers(cancellation),
        };

        await Runner.SubmitAsync(study);

        await Runner.AssertCompletesAsync(study);
        Assert.Equal(3, threads.Count);
    }

    [Fact]
    public async Task A_replicate_that_holds_its_group_up_is_computed_alone_and_the_others_are_kept()
    {
        ConcurrentBag<long> alone = [];
        var study = new FakeStudy(1_000, 512)
        {
            ReplicatesTogether = 512,
            Before = (replicate, _) => alone.Add(replicate),
            EndsBeside = (replicate, cancellation) => replicate != 5 || !cancellation.WaitHandle.WaitOne(),
        };

        await Runner.SubmitAsync(study);

        await Runner.AssertCompletesAsync(study);
        Assert.Equal([5], alone.Where(replicate => replicate < 30));
    }

    [Fact]
    public async Task A_stopping_silo_stores_what_a_group_has_ended_without_waiting_for_the_rest()
    {
        await Runner.StartAsync(workers: 1);
        using var isHeld = new SemaphoreSlim(0);
        var study = new FakeStudy(1_000, 512)
        {
            ReplicatesTogether = 512,
            EndsBeside = (replicate, cancellation) => replicate != 5 || Hold(isHeld, cancellation),
        };
        await Runner.SubmitAsync(study);
        await isHeld.WaitAsync(Cancellation);

        await Runner.StopAsync();

        Assert.InRange(Runner.Storage.Blocks.First().End, 5, 32);
        var resumed = study with { EndsBeside = (_, _) => true };
        Runner.Know(resumed);
        await Runner.StartAsync();
        await Runner.SubmitAsync(resumed);
        await Runner.AssertCompletesAsync(resumed);
    }

    [Fact]
    public async Task Pausing_a_run_cancels_a_group_in_which_none_has_ended()
    {
        await Runner.StartAsync(workers: 1);
        using SemaphoreSlim isHeld = new(0), isFreed = new(0);
        var study = new FakeStudy(1_000, 512)
        {
            ReplicatesTogether = 512,
            EndsBeside = (replicate, cancellation) =>
            {
                if (replicate == 0)
                {
                    Hold(isHeld, cancellation);
                    isFreed.Release();
                }

                return false;
            },
        };
        var run = await Runner.SubmitAsync(study);
        await isHeld.WaitAsync(Cancellation);

        await Client.PauseAsync(run, Cancellation);

        Assert.True(await isFreed.WaitAsync(TimeSpan.FromMinutes(1), Cancellation));
        Assert.Empty(Runner.Storage.Blocks);
    }

    [Fact]
    public async Task A_fault_in_a_group_fails_the_run_with_its_cause()
    {
        var study = new FakeStudy(1_000, 512)
        {
            ReplicatesTogether = 512,
            EndsBeside = (replicate, _) => replicate < 700 ? true : throw new FormatException("Oh dear."),
        };

        var status = await Runner.EndAsync(await Runner.SubmitAsync(study));

        Assert.Equal(RunState.Failed, status.State);
        Assert.Contains("threw FormatException: Oh dear.", status.Error);
    }

    [Fact]
    public void Slow_replicates_that_go_side_by_side_keep_blocks_that_fill_the_lanes()
    {
        BlockSizer alone = new(), grouped = new();

        alone.Observe(32, 320, hasTaken: false, hasGrouped: false);
        grouped.Observe(32, 320, hasTaken: false, hasGrouped: true);

        Assert.Equal((1, 32, 5), (alone.Next(1_000, 2), grouped.Next(1_000, 2), grouped.Next(10, 2)));
    }

    /// <summary>A replicate that says it has begun, and never ends.</summary>
    private static bool Hold(SemaphoreSlim isHeld, CancellationToken cancellation)
    {
        isHeld.Release();
        return !cancellation.WaitHandle.WaitOne();
    }
}
