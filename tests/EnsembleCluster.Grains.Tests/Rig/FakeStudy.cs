using System.Text;
using EnsembleCluster.Engine.Recording;

namespace EnsembleCluster.Grains.Tests.Rig;

/// <summary>A study whose summary changes if any replicate is lost, repeated or folded out of order.</summary>
internal sealed record FakeStudy(long ReplicateCount, int ReplicatesPerGrain = 1, int Seed = 1) : IStudy
{
    public string Kind => "fake";

    public string? Needs { get; init; }

    /// <summary>Called on the worker before each replicate: to take time, count or throw.</summary>
    public Action<long, CancellationToken>? Before { get; init; }

    public int ReplicatesTogether { get; init; } = 1;

    /// <summary>Called for each member of a group. False leaves it to be computed alone.</summary>
    public Func<long, CancellationToken, bool>? EndsBeside { get; init; }

    /// <summary>Bytes to add to the summary, which differ with what has been folded.</summary>
    public int SummaryPadding { get; init; }

    /// <summary>The length of a sheet for each replicate, which is filled with its number.</summary>
    public int SheetValues { get; init; }

    public StudyBundle Bundle => new($"{ReplicateCount}\n{Seed}\nreplicatesPerGrain: {ReplicatesPerGrain}", []);

    public ReplicateResult Compute(long replicate, CancellationToken cancellation)
    {
        Before?.Invoke(replicate, cancellation);
        return ResultOf(replicate);
    }

    public bool MayJoinOthers(long replicate) => replicate % 53 != 52;

    public long SizeOfSheets(long replicate) => SheetValues;

    public void ComputeTogether(
        ReadOnlySpan<long> replicates,
        Span<double[]?> values,
        Span<IReadOnlyList<Sheet>?> sheets,
        CancellationToken cancellation)
    {
        for (var place = 0; place < replicates.Length; place++)
        {
            if (EndsBeside!(replicates[place], cancellation) && ResultOf(replicates[place]) is { Failure: null } result)
            {
                (values[place], sheets[place]) = (result.Values, result.Sheets);
            }
        }

        cancellation.ThrowIfCancellationRequested();
    }

    public IAggregation StartAggregation() => new Checksum(SummaryPadding);

    public IAggregation? ResumeAggregation(byte[] checkpoint) => new Checksum(SummaryPadding)
    {
        Folded = BitConverter.ToInt64(checkpoint),
        Failed = BitConverter.ToInt64(checkpoint, 8),
        Sum = BitConverter.ToInt64(checkpoint, 16),
    };

    /// <summary>The summary of the first replicates, from a plain loop.</summary>
    public string ExpectedSummary(long? count = null)
    {
        var (plain, aggregation) = (this with { Before = null }, StartAggregation());
        while (aggregation.Folded < (count ?? ReplicateCount))
        {
            aggregation.Add(plain.Compute(aggregation.Folded, CancellationToken.None));
        }

        return aggregation.Summarise();
    }

    private ReplicateResult ResultOf(long replicate) => replicate % 97 == 96
        ? ReplicateResult.Failed("diverged")
        : new([replicate, Math.Sin(replicate * Seed)]) { Sheets = SheetValues > 0 ? [SheetOf(replicate)] : null };

    private Sheet SheetOf(long replicate) =>
        new("rows", SheetValues, [], [.. Enumerable.Repeat(replicate, SheetValues)]);

    private sealed class Checksum(int padding) : IAggregation
    {
        public long Folded { get; set; }

        public long Failed { get; set; }

        public long Sum { get; set; }

        public void Add(ReplicateResult result)
        {
            (Folded, Failed) = (Folded + 1, Failed + (result.Failure is null ? 0 : 1));
            Sum = result.Values.Aggregate(Sum + 1, (sum, value) => (sum * 31) + BitConverter.DoubleToInt64Bits(value));
        }

        public Headline Headline() => new("Folded", [new("replicates", Folded)]);

        public void WriteSummary(Stream json)
        {
            var noise = new byte[padding / 2];
            new Random((int)Sum).NextBytes(noise);
            json.Write(Encoding.UTF8.GetBytes($"{Folded} {Failed} {Sum}{Convert.ToHexString(noise)}"));
        }

        public byte[] Checkpoint() => [.. new[] { Folded, Failed, Sum }.SelectMany(BitConverter.GetBytes)];
    }
}
