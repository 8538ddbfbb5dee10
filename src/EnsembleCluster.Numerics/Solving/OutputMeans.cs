using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Numerics.Solving;

/// <summary>
/// The time-weighted means of a model's outputs over the end of a course. A step follows the state and knows nothing
/// of the outputs, so it is cut into stretches along which they are smooth. Each gets Gauss's rule of five points, and
/// is halved until that no longer matters.
/// </summary>
internal sealed class OutputMeans(int outputs, double opening, double duration) : IObserver
{
    private const double Tolerance = 1e-6;

    // An output that is only rounding error, as a net rate at rest is, would be halved for ever.
    private const int MostHalvings = 16;
    private const int MostStretches = 5_000_000;

    private readonly double[] integrals = new double[outputs], sizes = new double[outputs];
    private readonly double[] values = new double[outputs];
    private readonly PriorityQueue<Piece, double> pieces = new();
    private int stretches;

    public double[] Means => Array.ConvertAll(integrals, integral => integral / (duration - opening));

    public required CancellationToken Cancellation { get; init; }

    public void Observe(IStep step)
    {
        if (step.IsSteady || step.IsRough)
        {
            AddEnds(step);
            return;
        }

        for (var from = Math.Max(0, (opening - step.Time) / step.Length); from < step.Share;)
        {
            Cancellation.ThrowIfCancellationRequested();
            if (++stretches > MostStretches)
            {
                throw new NumericalFailureException("An output swings or switches too often for its mean to be found.");
            }

            var to = Math.Max(step.OutputsAreSmoothUntil(from), Math.BitIncrement(from));
            AddStretch(step, from, to);
            from = to;
        }
    }

    private void AddEnds(IStep step)
    {
        var span = step.End - Math.Max(opening, step.Time);
        if (span > 0)
        {
            var from = Math.Max(0, (opening - step.Time) / step.Length);
            ReadOnlySpan<double> ends = step.IsSteady ? [0] : [from, step.Share];
            foreach (var share in ends)
            {
                step.Outputs(share, values);
                for (var output = 0; output < outputs; output++)
                {
                    integrals[output] += span / ends.Length * values[output];
                }
            }
        }
    }

    private void AddStretch(IStep step, double from, double to)
    {
        Array.Clear(sizes);
        pieces.Enqueue(Integrate(step, from, to), double.NegativeInfinity);
        for (var halvings = 0; halvings < MostHalvings; halvings++)
        {
            // The worst piece comes first.
            pieces.TryPeek(out _, out var negatedError);
            if (!(-negatedError > Tolerance))
            {
                break;
            }

            var whole = pieces.Dequeue();
            var middle = (whole.From + whole.To) / 2;
            Piece early = Integrate(step, whole.From, middle), late = Integrate(step, middle, whole.To);
            var error = 0.0;
            for (var output = 0; output < outputs; output++)
            {
                var change = early.Integrals[output] + late.Integrals[output] - whole.Integrals[output];
                var size = sizes[output] + (1e-3 * Math.Abs(integrals[output]));
                error = double.MaxNumber(error, Math.Abs(change) / size);
            }

            pieces.Enqueue(early, -error);
            pieces.Enqueue(late, -error);
        }

        while (pieces.TryDequeue(out var piece, out _))
        {
            for (var output = 0; output < outputs; output++)
            {
                integrals[output] += piece.Integrals[output];
            }
        }
    }

    private Piece Integrate(IStep step, double from, double to)
    {
        var sums = new double[outputs];
        for (var node = 0; node < Gauss.Nodes.Length; node++)
        {
            step.Outputs(from + ((to - from) * Gauss.Nodes[node]), values);
            for (var output = 0; output < outputs; output++)
            {
                var part = step.Length * (to - from) * Gauss.Weights[node] * values[output];
                sums[output] += part;
                sizes[output] = Math.Max(sizes[output], Math.Abs(part));
            }
        }

        return new(from, to, sums);
    }

    private readonly record struct Piece(double From, double To, double[] Integrals);
}
