using System.Net;
using CsCheck;
using EnsembleCluster.Grains.Runs;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Tests;

public sealed class LeaseDeskTests
{
    private static readonly RunKey Key = new("run", "life");

    private static readonly SiloIdentity[] Silos =
        [.. Enumerable.Range(1, 3)
            .Select(n => new SiloIdentity(SiloAddress.New(IPAddress.Loopback, n, 1), $"{n}", n, 1))];

    /// <summary>
    /// Leases run out, holders store late or in part, reports are lost or repeated, the coordinator dies.
    /// </summary>
    [Fact]
    public void Through_any_mishaps_the_stored_blocks_cover_the_run_once() =>
        Gen.Select(Gen.Int[1, 1_000], Gen.Int).ForAll(
            (total, seed) =>
            {
                var (random, now, plan) = (new Random(seed), TimeSpan.Zero, new BlockPlan(total));
                var (desk, saved) = (new LeaseDesk(plan, now), Save(plan));
                var (store, leases) =
                    (new Dictionary<long, int>(), new List<(SiloIdentity Silo, long First, long End)>());
                while (plan.Done < total)
                {
                    now += TimeSpan.FromSeconds(random.NextDouble());
                    var silo = Silos[random.Next(Silos.Length)];
                    desk.Expire(now);
                    desk.Meet(silo, now);
                    desk.CutAhead(now);
                    switch (random.Next(20))
                    {
                        case 0:
                            plan = BlockPlan.Read(new(new MemoryStream(saved)));
                            desk = new(plan, now);
                            break;
                        case < 5:
                            saved = Save(plan);
                            break;
                        case < 11 when desk.NextFree(now) is { } free:
                            free.Hold(silo.Address, now);
                            leases.Add((silo, free.First, free.End));
                            break;
                        case >= 11 when leases.Count > 0:
                            var lease = leases[random.Next(leases.Count)];
                            var size = (int)(lease.End - lease.First);
                            store.TryAdd(lease.First, random.Next(4) == 0 ? random.Next(size) + 1 : size);
                            if (random.Next(5) > 0)
                            {
                                desk.Settle(
                                    lease.Silo.Address,
                                    new(Key, lease.First) { Count = store[lease.First], Seconds = 1 });
                            }

                            leases.RemoveAll(held => held == lease && random.Next(5) > 0);
                            break;
                    }
                }

                var next = 0L;
                foreach (var (first, count) in store.OrderBy(block => block.Key))
                {
                    Assert.Equal(next, first);
                    next += count;
                }

                Assert.Equal((total, total, total), (next, plan.Done, plan.Prefix));
            });

    [Fact]
    public void A_lease_that_is_not_renewed_goes_to_another_silo_and_the_first_is_told_to_stop()
    {
        var (desk, block) = OneBlock();
        block.Hold(Silos[0].Address, TimeSpan.Zero);

        Assert.True(desk.Renew(Silos[0].Address, block.First, 0.5 * Lease.Term));
        Assert.Equal((0, null), (desk.Expire(1.4 * Lease.Term), desk.NextFree(1.4 * Lease.Term)));
        Assert.Equal((1, block), (desk.Expire(1.6 * Lease.Term), desk.NextFree(1.6 * Lease.Term)));
        block.Hold(Silos[1].Address, 1.6 * Lease.Term);
        Assert.False(desk.Renew(Silos[0].Address, block.First, 1.7 * Lease.Term));
    }

    [Fact]
    public void A_block_is_freed_when_its_silo_says_that_it_lacks_it_but_not_by_an_older_word()
    {
        var (desk, block) = OneBlock();
        var silo = Silos[0].Address;
        desk.Meet(Silos[1], TimeSpan.Zero);
        block.Hold(silo, TimeSpan.Zero);

        Assert.True(desk.Reconcile(silo, new(2, [block.First])));
        Assert.False(desk.Reconcile(silo, new(1, [])));
        Assert.True(desk.Reconcile(Silos[1].Address, new(9, [])));
        Assert.Null(desk.NextFree(TimeSpan.Zero));

        Assert.True(desk.Reconcile(silo, new(3, [])));
        Assert.Equal(block, desk.NextFree(TimeSpan.Zero));
        Assert.Equal(0, desk.Expire(2 * Lease.Term));
    }

    [Fact]
    public void A_silo_that_leaves_holds_nothing_and_its_late_calls_are_refused()
    {
        var (desk, block) = OneBlock();
        block.Hold(Silos[0].Address, TimeSpan.Zero);

        desk.Dismiss(Silos[0].Address, TimeSpan.Zero);
        desk.Dismiss(Silos[1].Address, TimeSpan.Zero);

        Assert.Equal(block, desk.NextFree(TimeSpan.Zero));
        Assert.Equal([false, false, true], Silos.Select(silo => desk.Meet(silo, TimeSpan.Zero)));
        Assert.Equal(0, desk.Expire(2 * Lease.Term));
        Assert.Equal(0, desk.Workers);
    }

    [Fact]
    public void A_block_that_kills_silo_after_silo_fails_its_run()
    {
        var (desk, block) = OneBlock();
        for (var loss = 0; loss < 10; loss++)
        {
            Assert.Null(desk.Failure);
            block.Hold(Silos[0].Address, loss * Lease.Term);
            desk.Expire((loss + 1) * Lease.Term);
        }

        Assert.StartsWith("10 silos were lost", desk.Failure);
    }

    private static (LeaseDesk, OpenBlock) OneBlock()
    {
        var plan = new BlockPlan(1);
        var desk = new LeaseDesk(plan, TimeSpan.Zero);
        desk.Meet(Silos[0], TimeSpan.Zero);
        desk.CutAhead(TimeSpan.Zero);
        Save(plan);
        return (desk, plan.Open.Single());
    }

    private static byte[] Save(BlockPlan plan)
    {
        using var bytes = new MemoryStream();
        plan.Write(new(bytes));
        plan.Open.ToList().ForEach(block => block.Saved = true);
        return bytes.ToArray();
    }
}
