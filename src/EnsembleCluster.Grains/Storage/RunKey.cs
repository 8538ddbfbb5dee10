using System.Security.Cryptography;

namespace EnsembleCluster.Grains.Storage;

/// <summary>Names what one run keeps in the store.</summary>
/// <param name="Life">
/// New at each first submission, so a straggler of a deleted run cannot write into its successor.
/// </param>
[GenerateSerializer, Immutable, Alias("run-key")]
internal sealed record RunKey(string Id, string Life)
{
    public GrainId Study => GrainId.Create("study", $"{Id}.{FirstLife}");

    public GrainId Checkpoint => GrainId.Create("checkpoint", ToString());

    public GrainId Summary => GrainId.Create("summary", ToString());

    /// <summary>The list of the summaries whose pieces have been stored.</summary>
    public GrainId Editions => GrainId.Create("editions", ToString());

    private string FirstLife => Life.Split('-')[0];

    public static GrainId RecordOf(string id) => GrainId.Create("run", id);

    public static RunKey New(string id) => new(id, RandomLife());

    /// <summary>The key for a retry of the run's failures. It has the same study, and none of the results.</summary>
    public RunKey Retried() => this with { Life = $"{FirstLife}-r{RandomLife()}" };

    /// <summary>The key for computing the run again. It has the same study, and none of the results.</summary>
    public RunKey Under(int engineVersion) => this with { Life = $"{Life}-{engineVersion}" };

    /// <summary>The key for the checkpoint and summary of the run's analysis after so many changes of it.</summary>
    public RunKey Revised(int revision) => revision == 0 ? this : this with { Life = $"{Life}-a{revision}" };

    public GrainId Block(long first) => GrainId.Create("block", $"{this}.{first}");

    public GrainId Piece(string digest, long number) => GrainId.Create("piece", $"{this}.{digest}.{number}");

    public override string ToString() => $"{Id}.{Life}";

    private static string RandomLife() => RandomNumberGenerator.GetHexString(8, lowercase: true);
}
