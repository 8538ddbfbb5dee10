using System.Security.Cryptography;

namespace EnsembleCluster.Grains.Storage;

/// <summary>Names what one run keeps in the store.</summary>
/// <param name="Life">
/// New at each first submission, so a straggler of a deleted run cannot write into its successor.
/// </param>
[GenerateSerializer, Immutable, Alias("run-key")]
internal sealed record RunKey(string Id, string Life)
{
    public GrainId Study => GrainId.Create("study", ToString());

    public GrainId Checkpoint => GrainId.Create("checkpoint", ToString());

    public GrainId Summary => GrainId.Create("summary", ToString());

    public static RunKey New(string id) => new(id, RandomNumberGenerator.GetHexString(8, lowercase: true));

    public GrainId Block(long first) => GrainId.Create("block", $"{this}.{first}");

    public override string ToString() => $"{Id}.{Life}";
}
