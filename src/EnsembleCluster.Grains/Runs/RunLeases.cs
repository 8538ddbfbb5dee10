using EnsembleCluster.Contracts;
using EnsembleCluster.Grains.Dispatch;
using EnsembleCluster.Grains.Reuse;
using Microsoft.Extensions.Logging;

namespace EnsembleCluster.Grains.Runs;

/// <summary>What silos ask of a run: it grants, renews and settles their leases, and stores the plan first.</summary>
internal sealed class RunLeases(
    OwnedRun run,
    RunnerOptions options,
    RunnerTelemetry telemetry,
    SiloJournal journal,
    TimeProvider clock,
    ILogger<RunGrain> log)
{
    /// <summary>The silos that tried the run and can't compute it, with their reasons.</summary>
    private readonly Dictionary<SiloAddress, string> unable = [];
    private LeaseDesk desk = new(new(0), TimeSpan.Zero);
    private Witnesses witnesses = new(TimeSpan.Zero);
    private RateMeter rate = new(clock.Now());
    private TimeSpan opened;

    /// <summary>Why a silo that asked for work was given none.</summary>
    private string? unsuited;

    /// <summary>Replicates stored each second, lately.</summary>
    public double Rate => rate.PerSecond(clock.Now());

    /// <summary>One of the silos that work on the run.</summary>
    public SiloAddress? AnySilo => desk.AnySilo;

    /// <summary>A run that has all its blocks, and is only being folded, waits for no worker.</summary>
    public string? HoldUp => desk.Workers == 0 && !run.Record.Plan.IsAllStored ? unsuited : null;

    /// <summary>Whether no silo that could work on the run has been heard from for a lease's term.</summary>
    public bool IsDeserted => desk.Workers == 0 && clock.Now() - opened > Lease.Term;

    /// <summary>Forgets all leases. Silos that still work on a block have time to renew theirs.</summary>
    public void Reopen()
    {
        if (run.State is null)
        {
            return;
        }

        var now = clock.Now();
        desk = new(run.Record.Plan, options.Alone ? now : now + (1.5 * Lease.RenewalInterval));
        witnesses = new(options.Alone ? now : now + Lease.Term);
        rate = new(now);
        opened = now;
        unsuited = null;
        unable.Clear();
    }

    /// <summary>It has no lease if there is nothing for this silo just now.</summary>
    public async Task<LeaseOffer> OfferAsync(SiloIdentity silo, Holdings? holdings)
    {
        var notices = run.Record.Notices;
        return new(await GrantAsync(silo, holdings)) { Notices = notices };
    }

    public void Dismiss(SiloAddress silo)
    {
        desk.Dismiss(silo, clock.Now());
        witnesses.Dismiss(silo);
    }

    public bool Renew(SiloIdentity silo, long first, SlowReplicate? slow) =>
        Meet(silo) && desk.Renew(silo.Address, first, clock.Now(), slow);

    /// <summary>True if the report adds a stored block.</summary>
    public bool Settle(SiloIdentity silo, BlockReport report)
    {
        if (report.Inability is { } reason)
        {
            SetAside(silo, reason);
        }

        if (run.Record.Needs is not null && run.Record.Plan.Find(report.First) is not null)
        {
            Hear(silo, report);
        }

        if (desk.Settle(silo.Address, report))
        {
            run.Record.Credit(silo, report);
            rate.Add(report.Count, clock.Now());
            run.MarkChanged();
            return true;
        }

        if (desk.Failure is { } failure)
        {
            run.Fail(failure);
        }
        else if (report.Error is not null)
        {
            telemetry.LeasesRetried(1);
            journal.Add(
                EventKind.Retry, $"A block of run {run.Id} failed on {silo.Name}, and is tried again. {report.Error}");
        }

        return false;
    }

    public void Expire()
    {
        witnesses.Expire(clock.Now());
        if (desk.Expire(clock.Now()) is > 0 and var count)
        {
            telemetry.LeasesRetried(count);
            log.LeasesExpired(run.Id, count);
            journal.Add(
                EventKind.Retry,
                $"Run {run.Id} took back {Wording.Count(count, "block")} from silent silos, to retry.");
        }

        if (desk.Failure is { } failure)
        {
            run.Fail(failure);
        }

        FailIfNoneIsAble();
    }

    private async Task<Lease?> GrantAsync(SiloIdentity silo, Holdings? holdings)
    {
        if (!Meet(silo) || !Reconcile(silo, holdings))
        {
            return null;
        }

        if (desk.CutAhead(clock.Now()))
        {
            run.MarkChanged();
            _ = run.TryAsync(run.SaveAsync);
        }

        if (NextFor(silo) is null && run.Record.Plan.Open.Any(block => !block.Saved))
        {
            await run.TryAsync(run.SaveAsync);
        }

        // While the plan was saved, the run may have been stopped or started afresh, or the silo have asked again.
        var isWanted = run.State == RunState.Running && Meet(silo) && Reconcile(silo, holdings);
        if (!isWanted || NextFor(silo) is not { } free)
        {
            return null;
        }

        var record = run.Record;
        var seconds = BlockSizer.TargetSeconds(desk.Workers);
        var lending = Lending.Of(record);
        var perGrain = Math.Max(record.ReplicatesPerGrain, lending is null ? 1 : Lending.ReplicatesPerGrain);
        var lease = new Lease(record.Key, free.First, free.End, free.Tried, perGrain, seconds, record.TraceParent)
        {
            Lending = lending,
            Vetting = record.Needs is null
                ? null
                : witnesses.VettingFor(silo, free.First, record.ProvenReplicate, clock.Now()),
        };
        free.Hold(silo.Address, clock.Now());
        return lease;
    }

    private OpenBlock? NextFor(SiloIdentity silo) =>
        desk.NextFree(clock.Now(), block => witnesses.Suits(silo, block.First, clock.Now()));

    private void Hear(SiloIdentity witness, BlockReport report)
    {
        run.Record.ProvenReplicate = report.Findings?.ProvenReplicate ?? run.Record.ProvenReplicate;
        foreach (var (silo, doubt) in witnesses.Hear(witness, report).Where(one => !IsSetAside(one.Silo)))
        {
            var example = $"replicate {doubt.Replicate}, which succeeded on {witness.Name}. {doubt.Failure}";
            if (witnesses.ErrsTooOften(silo))
            {
                SetAside(silo, $"It failed where others succeeded, as at {example}");
            }
            else if (witnesses.ErrorsOf(silo) == 1)
            {
                Notify($"{silo.Name} failed at {example}");
            }
        }
    }

    private bool IsSetAside(SiloIdentity silo) => unable.ContainsKey(silo.Address);

    private void SetAside(SiloIdentity silo, string reason)
    {
        witnesses.Dismiss(silo.Address);
        if (unable.TryAdd(silo.Address, reason) && !options.Alone)
        {
            Notify($"{silo.Name} was set aside, and its work is left to others. {reason}");
        }

        FailIfNoneIsAble();
    }

    private void Notify(string notice)
    {
        run.Record.AddNotice(notice);
        run.MarkChanged();
        journal.Add(EventKind.Retry, $"Run {run.Id}: {notice}");
    }

    /// <summary>An unable silo leaves the desk when its term is up, and others have that long to come.</summary>
    private void FailIfNoneIsAble()
    {
        if (unable.Count > 0 && (options.Alone || desk.Workers == 0))
        {
            run.Fail(unable.Values.First());
        }
    }

    private bool Reconcile(SiloIdentity silo, Holdings? holdings) =>
        holdings is null || desk.Reconcile(silo.Address, holdings);

    private bool Meet(SiloIdentity silo)
    {
        if (IsSetAside(silo))
        {
            return false;
        }

        var record = run.Record;
        if (silo.Abilities?.VersionOf(record.Kind) != record.EngineVersion)
        {
            unsuited ??= $"It needs silos with engine version {record.EngineVersion} for {record.Kind} studies, "
                + "and there are none.";
            return false;
        }

        if (!silo.Abilities.Meets(record.Needs))
        {
            unsuited = $"It needs a silo that can run {record.Needs}, and there is none. Start one with "
                + "--allow-scripts on a machine that has the language.";
            return false;
        }

        if (!desk.Meet(silo, clock.Now()))
        {
            return false;
        }

        witnesses.Meet(silo, clock.Now());
        return true;
    }
}
