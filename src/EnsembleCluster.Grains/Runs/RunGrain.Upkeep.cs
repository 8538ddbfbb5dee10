using EnsembleCluster.Contracts;
using EnsembleCluster.Grains.Catalog;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Runs;

// What a run does by itself each second, until it is at rest with all saved.
internal sealed partial class RunGrain
{
    private const string Reminder = "revive";

    private IGrainTimer? upkeep;
    private Task erasing = Task.CompletedTask;
    private TimeSpan counted;
    private Listing? listed;
    private bool reminding;

    private Listing DueListing => run?.State switch
    {
        null => Listing.Absent,
        RunState.Running or RunState.Deleting => Listing.Active,
        _ => Listing.Idle,
    };

    /// <summary>Silos that ask for work revive a run sooner. This is for one that the catalog has wrong.</summary>
    public Task ReceiveReminder(string reminderName, TickStatus status)
    {
        (reminding, listed) = (true, DueListing == Listing.Active ? null : Listing.Active);
        StartUpkeep();
        return Task.CompletedTask;
    }

    private void StartUpkeep() => upkeep ??= this.RegisterGrainTimer(
        () => TryAsync(KeepUpAsync),
        new(TimeSpan.Zero, TimeSpan.FromSeconds(1)) { Interleave = true, KeepAlive = true });

    private void StopUpkeep()
    {
        upkeep?.Dispose();
        upkeep = null;
    }

    private async Task KeepUpAsync()
    {
        if (run?.State == RunState.Running)
        {
            CountTime();
            ExpireLeases();
            StartFolding();
        }

        await stored.SaveAsync();
        if (run?.State == RunState.Deleting && erasing.IsCompleted)
        {
            erasing = TryAsync(EraseAsync);
        }

        if (await commands.WaitAsync(TimeSpan.Zero))
        {
            try
            {
                await SettleAsync();
            }
            finally
            {
                commands.Release();
            }
        }
    }

    private async Task SettleAsync()
    {
        // The catalog and the reminder let go of a run only after its last state is safe.
        var due = DueListing;
        await stored.SaveAsync();
        if (listed != due && (listed is not null || due == Listing.Active))
        {
            await ListAsync(due);
        }

        if (!options.Alone && reminding != (due == Listing.Active))
        {
            await SetReminderAsync(due == Listing.Active);
        }

        if (due != Listing.Active && !stored.HasChanges)
        {
            StopUpkeep();
        }
    }

    private async Task ListAsync(Listing listing)
    {
        await GrainFactory.GetGrain<IRunRegistry>(0).ListAsync(Id, listing);
        listed = listing;
    }

    private async Task SetReminderAsync(bool wanted)
    {
        if (wanted)
        {
            await this.RegisterOrUpdateReminder(Reminder, TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(1));
        }
        else if (await this.GetReminder(Reminder) is { } reminder)
        {
            await this.UnregisterReminder(reminder);
        }

        reminding = wanted;
    }

    private async Task EraseAsync()
    {
        await Aggregator().ForgetAsync();
        await RunEraser.EraseAsync(store, Run);
        await stored.ClearAsync();
        run = null;
        OnMoved();
    }

    private void CountTime()
    {
        var now = Clock.Now;
        if (run?.State == RunState.Running && counted > TimeSpan.Zero)
        {
            run.Elapsed += now - counted;
        }

        counted = now;
    }

    /// <summary>For work that the next round of upkeep will try again.</summary>
    private async Task TryAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (StoreException error) when (error.Lasting)
        {
            Fail(error.Message);
        }
        catch (Exception error)
        {
            log.WillRepeat(error);
        }
    }
}
