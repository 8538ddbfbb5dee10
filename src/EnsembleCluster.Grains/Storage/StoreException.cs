using EnsembleCluster.Contracts.Calls;

namespace EnsembleCluster.Grains.Storage;

/// <summary>The store failed. The message is plain and holds no secret.</summary>
/// <param name="lasting">Whether waiting is of no use, as with a full disk.</param>
internal sealed class StoreException(string message, bool lasting) : Exception(message)
{
    public bool Lasting { get; } = lasting;

    /// <summary>
    /// Turns trouble with the store, or with what it holds, into an answer that can travel to the caller.
    /// </summary>
    public static async Task RefuseOnTroubleAsync(Func<Task> call)
    {
        try
        {
            await call();
        }
        catch (StoreException error)
        {
            throw new RefusalException(error.Lasting ? Refusal.Failed : Refusal.Unavailable, error.Message);
        }
        catch (InvalidDataException error)
        {
            throw new RefusalException(Refusal.Failed, error.Message);
        }
    }
}
