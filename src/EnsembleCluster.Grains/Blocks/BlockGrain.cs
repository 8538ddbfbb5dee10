using System.Diagnostics;
using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Grains.Compute;
using EnsembleCluster.Grains.Placement;
using EnsembleCluster.Grains.Reuse;
using EnsembleCluster.Grains.Runs;
using EnsembleCluster.Grains.Storage;
using Microsoft.Extensions.Logging;

namespace EnsembleCluster.Grains.Blocks;

/// <summary>
/// A range of replicates, on the silo that holds its lease. Keyed by its first replicate and the run.
/// </summary>
[Alias("block")]
internal interface IBlockGrain : IGrainWithIntegerCompoundKey
{
    [Alias("run"), ResponseTimeout("20.00:00:00")]
    Task<BlockReport> RunAsync(OnThisSilo<Assignment> assignment);
}

/// <summary>
/// Its state is its results, written once: whichever attempt stores them first decides where the block ends.
/// </summary>
[GrainType(Name), CallersSilo]
internal sealed class BlockGrain(
    RecordStore store,
    StudyCache studies,
    RunnerOptions options,
    RunnerTelemetry telemetry,
    TimeProvider clock,
    ILogger<BlockGrain> log) : Grain, IBlockGrain
{
    private const string Name = "block";

    public static GrainType Type { get; } = GrainType.Create(Name);

    public async Task<BlockReport> RunAsync(OnThisSilo<Assignment> assignment)
    {
        var lease = assignment.Value.Lease;
        using var span = RunnerTelemetry.StartSpan(Name, lease.Run.Id, lease.TraceParent)
            ?.SetTag("ensemble.block.first", lease.First);
        try
        {
            var report = (lease.MayBeStored ? await FindAsync(assignment.Value) : null) ??
                await ComputeAsync(assignment.Value);
            span?.SetTag("ensemble.block.replicates", report.Count);
            return report;
        }
        catch (Exception) when (assignment.Value.Stopped.IsCancellationRequested)
        {
            return new(lease.Run, lease.First);
        }
        catch (Exception error)
        {
            log.BlockFailed(error, lease.Run.Id, lease.First);
            span?.SetStatus(ActivityStatusCode.Error, error.Message);
            return new(lease.Run, lease.First) { Error = error.Message, Fatal = error is StoreException };
        }
        finally
        {
            DeactivateOnIdle();
        }
    }

    private async Task<T> PersistAsync<T>(Assignment assignment, Func<Task<T>> useStore)
    {
        while (true)
        {
            try
            {
                return await useStore();
            }
            catch (StoreException error) when (!error.Lasting)
            {
                await Task.Delay(TimeSpan.FromSeconds(0.5 + Random.Shared.NextDouble()), clock, assignment.Stopped);
            }
        }
    }

    private async Task<BlockReport?> FindAsync(Assignment assignment)
    {
        var lease = assignment.Lease;
        if (await PersistAsync(assignment, () => store.ReadAsync(lease.Run.Block(lease.First))) is not { } stored)
        {
            return null;
        }

        return new BlockReport(lease.Run, lease.First).With(StoredBlock.Read(stored.Bytes));
    }

    private async Task<BlockReport> ComputeAsync(Assignment assignment)
    {
        var lease = assignment.Lease;
        var study = await PersistAsync(assignment, () => studies.GetAsync(lease.Run).WaitAsync(assignment.Stopped));
        if (!options.Abilities.Meets(study.Needs))
        {
            // No such lease is granted, but whether a silo runs scripts must not rest on what the store says.
            return new(lease.Run, lease.First) { Inability = $"{options.Name} does not run {study.Needs}." };
        }

        var vetting = lease.Vetting is { } terms ? new BlockVetting(assignment, terms, studies.TrialOf(study)) : null;
        var borrower = lease.Lending is null ? null : BorrowerFor(assignment, study);
        var work = new BlockWork(assignment, study, vetting, borrower, telemetry);
        var start = clock.Now();

        // Off this grain's scheduler, each of thousands of answers is spared a turn.
        var results = await Task.Run(new ReplicateFeed(GrainFactory, assignment, work).RunAsync);
        var seconds = (clock.Now() - start).TotalSeconds;
        assignment.ReleaseWorker();
        if (work.Error is CannotComputeException inability)
        {
            log.CannotCompute(lease.Run.Id, inability.Message);
            return new(lease.Run, lease.First) { Inability = inability.Message };
        }

        if (work.Error is { } error)
        {
            throw new InvalidOperationException(
                $"Replicate {lease.First + results.Length} threw {error.GetType().Name}: {error.Message}", error);
        }

        var report = new BlockReport(lease.Run, lease.First)
        {
            Findings = vetting?.Findings,
            Refusals = borrower?.Refusals,
        };
        if (results.Length == 0)
        {
            return report;
        }

        var block = new StoredBlock(options.Abilities.VersionOf(study.Kind), lease.First, results)
        {
            Origins = borrower?.OriginsOfFirst(results.Length) ?? [],
        };
        var record = block.Write(seconds);
        if (await PersistAsync(assignment, () => store.TryWriteAsync(lease.Run.Block(lease.First), record)) is null)
        {
            return await FindAsync(assignment) ?? new(lease.Run, lease.First);
        }

        return report.With(block) with { Seconds = seconds, HasGrouped = work.HasGrouped };
    }

    private Borrower BorrowerFor(Assignment assignment, IStudy study)
    {
        var run = GrainFactory.GetGrain<ILeaseSource>(assignment.Lease.Run.Id);
        Loan Begin(Lender lender) => new(study, options.Abilities.VersionOf(study.Kind), lender, run, store);
        return new(assignment.Lease, lender => studies.LoansOf(study).GetOrAdd(lender, Begin), assignment.Stopped);
    }
}
