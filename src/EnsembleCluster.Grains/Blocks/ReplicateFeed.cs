using System.Text;
using EnsembleCluster.Grains.Placement;

namespace EnsembleCluster.Grains.Blocks;

/// <summary>
/// Calls a block's replicate grains a batch ahead of its worker, so that the worker never waits for one.
/// </summary>
internal sealed class ReplicateFeed(IGrainFactory grains, Assignment assignment, BlockWork work)
{
    private const int MostGrains = 128;
    private static readonly TimeSpan BatchTime = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan GatherLimit = TimeSpan.FromMinutes(1);

    private readonly byte[] attempt = Encoding.UTF8.GetBytes(assignment.Attempt);
    private readonly GrainInterfaceType replicateInterface =
        ((GrainReference)grains.GetGrain<IReplicateGrain>(0, assignment.Attempt)).InterfaceType;

    private readonly Queue<Flight> flights = new();
    private long next = assignment.Lease.First;
    private int grainsPerBatch;

    /// <summary>The results from the block's start: all of them, unless the block was cut short.</summary>
    public async Task<ReplicateResult[]> RunAsync()
    {
        var results = new List<ReplicateResult>((int)(assignment.Lease.End - next));
        try
        {
            while (true)
            {
                while (flights.Count < 2 && next < assignment.Lease.End && !assignment.WindingUp)
                {
                    var batch = CallGrains();
                    await batch.Gathered.WaitAsync(GatherLimit);
                    assignment.Worker.Post(batch.Compute);
                }

                if (!flights.TryDequeue(out var flight) || !await CollectAsync(flight, results))
                {
                    return [.. results];
                }
            }
        }
        finally
        {
            assignment.WindUp();
            foreach (var flight in flights)
            {
                flight.Batch.Finish();
            }
        }
    }

    private Batch CallGrains()
    {
        var first = next;
        var perGrain = assignment.Lease.ReplicatesPerGrain;
        var grainsPerGroup = ((work.ReplicatesTogether - 1) / perGrain) + 1;
        var called = Math.Min(Math.Max(grainsPerBatch, grainsPerGroup), MostGrains);
        next = Math.Min(assignment.Lease.End, first + ((long)called * perGrain));
        var calls = new ValueTask<OnThisSilo<ArraySegment<ReplicateResult>>>[((next - first - 1) / perGrain) + 1];
        var batch = new Batch(work, first, (int)(next - first), calls.Length);
        flights.Enqueue(new(batch, next, calls));
        for (var i = 0; i < calls.Length; i++)
        {
            var replicate = first + ((long)i * perGrain);
            var id = GrainId.Create(ReplicateGrain.Type, GrainIdKeyExtensions.CreateIntegerKey(replicate, attempt));
            var grain = (IReplicateGrain)grains.GetGrain(id, replicateInterface);
#pragma warning disable CA2012 // Each is awaited once, in CollectAsync.
            calls[i] = grain.ComputeAsync(new(batch), (int)Math.Min(perGrain, next - replicate));
#pragma warning restore CA2012
        }

        return batch;
    }

    private async Task<bool> CollectAsync(Flight flight, List<ReplicateResult> results)
    {
        using var stopping = assignment.Stopped.Register(flight.Batch.Abandon);
        foreach (var call in flight.Calls)
        {
            results.AddRange((await call).Value.AsSpan());
        }

        grainsPerBatch = (int)Math.Clamp(flight.Calls.Length * (BatchTime / flight.Batch.Time), 1, MostGrains);
        return assignment.Lease.First + results.Count == flight.End;
    }

    private sealed record Flight(Batch Batch, long End, ValueTask<OnThisSilo<ArraySegment<ReplicateResult>>>[] Calls);
}
