using System.Runtime.InteropServices;
using EnsembleCluster.Engine.Analysis;

namespace EnsembleCluster.Engine.Checking;

/// <param name="Point">The number of its design point.</param>
internal sealed record CheckedReplicate(long Replicate, int Point, Pair[] Pairs);

/// <summary>What the second solves found, and how the replicates that they stand for are spread.</summary>
internal sealed class CheckTally
{
    // About this many replicates of each checked design point are read, which is enough to know their spread.
    private const double ReadForSpread = 128;

    private readonly Dictionary<(int Point, string Name, string? Part), Spread> spreads = [];

    public List<CheckedReplicate> Checked { get; } = [];

    /// <summary>The replicates that the second solver gave up on.</summary>
    public int Unfinished { get; private set; }

    /// <summary>Those of them that have values, which are then reported without a check.</summary>
    public int Unconfirmed { get; private set; }

    /// <summary>Why it gave up on the first of them.</summary>
    public string? WhyUnfinished { get; private set; }

    /// <param name="look">The one that the replicate leads up to.</param>
    public void Add(CheckSample sample, int look, Row row)
    {
        var (replicate, point, position, result, _) = row;
        if (!sample.Visits(point))
        {
            return;
        }

        var solver = point.Experiment.SecondSolver!;
        if (result.Check is { GaveUp: true })
        {
            Unfinished++;
            Unconfirmed += result.Failure is null ? 1 : 0;
            WhyUnfinished ??= result.Check.Second.Failure;
        }
        else if (result.Check is { } check)
        {
            Checked.Add(new(replicate, point.Number, [.. new Comparison(solver, position, result, check).Pairs]));
        }

        if (Xoshiro.Mix((ulong)replicate) / (double)ulong.MaxValue * sample.Size(point, look) <= ReadForSpread)
        {
            var readings = result.Failure is null ? solver.Read(position, result.Values, []) : [];
            foreach (var reading in readings.Append(new(Comparison.Failed, result.Failure is null ? 0 : 1)))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(spreads, (point.Number, reading.Name, reading.Part), out _)
                    .Add(reading.Value);
            }
        }
    }

    public Spread SpreadOf(int point, string name, string? part) => spreads.GetValueOrDefault((point, name, part));
}

/// <summary>The size and the scatter of a reading over the replicates of a design point.</summary>
internal struct Spread
{
    private double mean, squares, magnitudes;

    /// <summary>The replicates that were read, whether or not they had a value.</summary>
    public int Count { get; private set; }

    /// <summary>Those that had one.</summary>
    public int Known { get; private set; }

    /// <summary>The mean of the absolute values, which stays a fair measure where they scatter about 0.</summary>
    public readonly double Size => Known > 0 ? magnitudes / Known : 0;

    /// <summary>A missing value counts as 0 here, as it does in a difference.</summary>
    public readonly double Deviation => Count > 1 ? Math.Sqrt(squares / (Count - 1)) : 0;

    public void Add(double value)
    {
        Known += double.IsFinite(value) ? 1 : 0;
        value = double.IsFinite(value) ? value : 0;
        magnitudes += Math.Abs(value);
        var step = value - mean;
        mean += step / ++Count;
        squares += step * (value - mean);
    }
}
