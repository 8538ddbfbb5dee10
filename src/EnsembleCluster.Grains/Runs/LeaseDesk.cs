using EnsembleCluster.Contracts;

namespace EnsembleCluster.Grains.Runs;

/// <summary>Hands out a plan's blocks and takes them back. Leases are not stored: their holders renew them.</summary>
internal sealed class LeaseDesk
{
    private const int MostFailures = 3;
    private const int MostLosses = 10;

    private readonly BlockPlan plan;
    private readonly BlockSizer sizer = new();
    private readonly Dictionary<SiloAddress, Member> silos = [];

    /// <param name="heldUntil">How long to keep open blocks back, for silos that may still be working on them.</param>
    public LeaseDesk(BlockPlan plan, TimeSpan heldUntil)
    {
        this.plan = plan;
        foreach (var block in plan.Open)
        {
            block.Free();
            block.HeldUntil = heldUntil;
            block.Failures = 0;
            block.Losses = 0;
        }
    }

    /// <summary>Of the silos that have been heard from lately.</summary>
    public int Workers { get; private set; }

    public SiloAddress? AnySilo => silos.FirstOrDefault(silo => !silo.Value.HasLeft).Key;

    /// <summary>Why the run cannot go on.</summary>
    public string? Failure { get; private set; }

    /// <summary>False if the silo has left, so that this is a call that was long on its way.</summary>
    public bool Meet(SiloIdentity silo, TimeSpan now)
    {
        if (!silos.TryGetValue(silo.Address, out var member))
        {
            silos[silo.Address] = member = new(silo.Workers);
            Workers += silo.Workers;
        }

        member.Seen = now;
        return !member.HasLeft;
    }

    /// <summary>Frees the blocks of a silo that is leaving.</summary>
    public void Dismiss(SiloAddress silo, TimeSpan now)
    {
        silos.TryAdd(silo, new(workers: 0));
        silos[silo].Seen = now;
        silos[silo].HasLeft = true;
        FreeAllBut(silo, []);
    }

    /// <summary>
    /// Frees the silo's blocks that it does not know it has, which would otherwise wait out their term. False if it has
    /// sent later holdings, and so has given up on the call that brought these.
    /// </summary>
    public bool Reconcile(SiloAddress silo, Holdings holdings)
    {
        if (!silos.TryGetValue(silo, out var member) || holdings.Number < member.LatestHoldings)
        {
            return false;
        }

        member.LatestHoldings = holdings.Number;
        FreeAllBut(silo, holdings.Blocks);
        return true;
    }

    /// <summary>Keeps a block ready for each worker, so that no lease waits for a save. True if any was cut.</summary>
    public bool CutAhead(TimeSpan now)
    {
        var ready = plan.Open.Count(block => block.HeldUntil <= now);
        if (2 * ready > Workers)
        {
            return false;
        }

        var before = ready;
        var limit = Limit();
        while (ready <= Workers && plan.TryCut(sizer.Next(plan.UncutBefore(limit), Workers), limit))
        {
            ready++;
        }

        return ready > before;
    }

    /// <summary>The earliest block that is free, since the statistics wait for it.</summary>
    public OpenBlock? NextFree(TimeSpan now, Func<OpenBlock, bool>? suits = null) => plan.Open.FirstOrDefault(block =>
        block is { Saved: true, Holder: null } && block.HeldUntil <= now && suits?.Invoke(block) != false);

    /// <summary>Also grants a block that nobody holds: the lease may be older than this desk.</summary>
    public bool Renew(SiloAddress silo, long first, TimeSpan now, SlowReplicate? slow = null)
    {
        if (plan.Find(first) is not { } block || !(block.Holder ?? silo).Equals(silo))
        {
            return false;
        }

        block.Hold(silo, now);
        block.Slow = slow;
        return true;
    }

    /// <summary>True if the report adds a stored block. That is so once for each block, whoever reports it.</summary>
    public bool Settle(SiloAddress silo, BlockReport report)
    {
        if (plan.Find(report.First) is not { } block)
        {
            return false;
        }

        if (report.Count > 0)
        {
            plan.Close(block, report.Count, report.Failed);
            sizer.Observe(report.Count, report.Seconds, hasTaken: report.Computed < report.Count, report.HasGrouped);
            return true;
        }

        if (silo.Equals(block.Holder))
        {
            block.Free();
            if (report.Error is not null && (report.Fatal || ++block.Failures == MostFailures))
            {
                Failure = report.Fatal ? report.Error : $"A block failed {MostFailures} times. {report.Error}";
            }
        }

        return false;
    }

    /// <summary>Takes back the leases that ran out, and gives their number.</summary>
    public int Expire(TimeSpan now)
    {
        foreach (var (address, silo) in silos.Where(silo => now - silo.Value.Seen > Lease.Term).ToList())
        {
            silos.Remove(address);
            Workers -= silo.Workers;
        }

        var expired = plan.Open.Where(block => block.Holder is not null && block.HeldUntil <= now).ToList();
        foreach (var block in expired)
        {
            block.Free();
            if (++block.Losses == MostLosses)
            {
                Failure = $"{MostLosses} silos were lost while they computed replicates {block.First} to " +
                    $"{block.End - 1}. Check whether they ran out of memory.";
            }
        }

        return expired.Count;
    }

    /// <summary>
    /// How far blocks may be cut. A run that may stop goes a little past what it is sure to need, so that every worker
    /// has something to do while a look waits for its last replicates.
    /// </summary>
    private long Limit() => plan.Until is { Needed: var needed } ? needed + Math.Max(Workers, needed / 4) : plan.Total;

    private void FreeAllBut(SiloAddress silo, long[] kept)
    {
        foreach (var block in plan.Open)
        {
            if (silo.Equals(block.Holder) && Array.BinarySearch(kept, block.First) < 0)
            {
                block.Free();
            }
        }
    }

    private sealed class Member(int workers)
    {
        public int Workers { get; } = workers;

        public TimeSpan Seen { get; set; }

        public long LatestHoldings { get; set; }

        public bool HasLeft { get; set; }
    }
}
