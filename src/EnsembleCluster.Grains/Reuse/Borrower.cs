using System.Collections.Concurrent;
using EnsembleCluster.Engine.Reuse;
using EnsembleCluster.Grains.Runs;

namespace EnsembleCluster.Grains.Reuse;

/// <summary>Takes one block's replicates from the run's sources where it can, on the block's worker.</summary>
internal sealed class Borrower
{
    private readonly Lease lease;
    private readonly Reader[] readers;
    private readonly ConcurrentDictionary<int, string> refusals = [];

    // A stopped block is stored as far as it has got while its worker runs on, so each replicate has its own entry.
    private readonly int[] origins;

    public Borrower(Lease lease, Func<Lender, Loan> loanOf, CancellationToken stopped)
    {
        this.lease = lease;
        var lending = lease.Lending!;
        readers = Array.ConvertAll(
            lending.Lenders,
            lender => new Reader(lender.Place, loanOf(lender), lending.SkipsFailures, refusals, stopped));
        origins = new int[lease.End - lease.First];
    }

    /// <summary>Why a source's results were not taken, by its place.</summary>
    public Dictionary<int, string> Refusals => new(refusals);

    /// <summary>Null if the replicate must be computed.</summary>
    public ReplicateResult? Take(long replicate)
    {
        foreach (var reader in readers)
        {
            if (reader.Take(replicate) is { } result)
            {
                origins[replicate - lease.First] = reader.Place + 1;
                return result;
            }
        }

        return null;
    }

    /// <inheritdoc cref="Contracts.Storage.StoredBlock.Origins"/>
    public int[] OriginsOfFirst(int results) => origins[..results];

    private sealed class Reader(
        int place,
        Loan loan,
        bool skipsFailures,
        ConcurrentDictionary<int, string> refusals,
        CancellationToken stopped)
    {
        private bool isOpen;
        private IOverlap? overlap;
        private LentStretch? latest;

        public int Place => place;

        private StoredResults Stored => field ??= Read;

        public ReplicateResult? Take(long replicate)
        {
            if (!isOpen)
            {
                (overlap, var whyNot) = loan.Open(stopped);
                Note(whyNot);
                isOpen = true;
            }

            return overlap?.Take(replicate, Stored, stopped);
        }

        private ReplicateResult? Read(long replicate)
        {
            if (latest?.Covers(replicate) != true)
            {
                latest = loan.StretchAt(replicate, overlap!, stopped);
                Note(latest.WhyNot);
            }

            var result = latest.At(replicate);
            return skipsFailures && result?.Failure is not null ? null : result;
        }

        private void Note(string? whyNot)
        {
            if (whyNot is not null)
            {
                refusals.TryAdd(place, whyNot);
            }
        }
    }
}
