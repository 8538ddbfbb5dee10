using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Grains.Storage;
using Orleans.Concurrency;

namespace EnsembleCluster.Grains.Catalog;

[GrainType("catalog"), Reentrant]
internal sealed class CatalogGrain(RecordStore store, RunnerOptions options)
    : Grain, IRunRegistry, IIncomingGrainCallFilter
{
    private readonly Dictionary<string, Listing> runs = [];
    private readonly Roster roster = new();
    private OwnedRecord storedRuns = null!;
    private OwnedRecord storedRoster = null!;
    private Task? loading;

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        storedRuns = new(store, GrainId.Create("catalog", "runs"), () => (WriteRuns(), null), DeactivateOnIdle);
        storedRoster = new(store, GrainId.Create("catalog", "silos"), () => (roster.Write(), null), DeactivateOnIdle);
        return Task.CompletedTask;
    }

    public Task Invoke(IIncomingGrainCallContext context) => StoreException.RefuseOnTroubleAsync(async () =>
    {
        await (loading = loading is null or { IsFaulted: true } ? LoadAsync() : loading);
        await context.Invoke();
    });

    public Task<string[]> RunsAsync() => Task.FromResult(runs.Keys.ToArray());

    public Task<SiloOverview[]> SilosAsync() => Task.FromResult(roster.List(Clock.Now));

    public Task ListAsync(string run, Listing listing)
    {
        if (runs.GetValueOrDefault(run) != listing)
        {
            runs[run] = listing;
            if (listing == Listing.Absent)
            {
                runs.Remove(run);
            }

            storedRuns.MarkChanged();
        }

        return storedRuns.SaveAsync();
    }

    public Task<string[]> CheckInAsync(SiloOverview silo)
    {
        SaveRosterAsync(roster.CheckIn(silo, Clock.Now)).Ignore();
        return Task.FromResult(runs.Where(run => run.Value == Listing.Active).Select(run => run.Key).ToArray());
    }

    public Task LeaveAsync(string address) => SaveRosterAsync(roster.Remove(address));

    // The roster is stored so that a silo that dies with this grain on it is still seen to be lost.
    private Task SaveRosterAsync(bool changed)
    {
        if (changed && !options.Alone)
        {
            storedRoster.MarkChanged();
        }

        return storedRoster.SaveAsync();
    }

    private async Task LoadAsync()
    {
        if (await storedRuns.ReadAsync() is { } record)
        {
            var listings = StoredRecord.Read(
                record, RecordKind.Catalog, reader => reader.ReadList(() => (reader.ReadString(), reader.ReadByte())));
            foreach (var (run, listing) in listings)
            {
                runs[run] = (Listing)listing;
            }
        }

        if (await storedRoster.ReadAsync() is { } silos)
        {
            roster.Restore(silos, Clock.Now);
        }
    }

    private byte[] WriteRuns() => StoredRecord.Write(RecordKind.Catalog, writer => writer.WriteList(runs, run =>
    {
        writer.Write(run.Key);
        writer.Write((byte)run.Value);
    }));
}
