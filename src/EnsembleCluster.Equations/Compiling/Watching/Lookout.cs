using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>Says how far along a path a watchlist's terms are smooth enough for samples to follow them.</summary>
/// <param name="fineness">Under 1 for shorter stretches than a step needs.</param>
internal sealed class Lookout(Tables tables, Switchboard board, double fineness)
{
    // In one stretch a wave may turn by so many radians, and anything else change by so many powers of e.
    private const double MostTurn = 2;
    private const double MostFolds = 4;

    // Beyond this power of e either way, a term is nothing or everything beside 1.
    private const double Relevant = 40;

    // The briefest feature that is sought, as a share of the run or of the clock.
    private const double Briefest = 1e-12;

    private readonly CrossingSearch crossings = new(board);

    public static double LeastShareOf(IPath path, double duration) =>
        Briefest * Math.Max(duration, Math.Abs(path.ClockAt(0))) / path.Length;

    /// <param name="least">A share so short that it is passed whatever it holds, as at a pole.</param>
    public Sighting Survey(IPath path, double from, double to, double least)
    {
        var end = to;
        var strain = StrainOver(path, from, end);
        while (strain > 1 && end - from > least)
        {
            end = from + ((end - from) * Math.Clamp(0.9 / strain, 0.5, 0.9));
            strain = StrainOver(path, from, end);
        }

        return crossings.First(path, from, end) is { } crossing
            ? new(crossing, IsSwitch: true, IsBlind: end < to, Room: 1 / strain)
            : new(end, IsSwitch: false, IsBlind: end < to, Room: 1 / strain);
    }

    private static double RelevantWidth(Bounds exponent) =>
        Math.Min(exponent.High, Relevant) - Math.Max(exponent.Low, -Relevant);

    private static Bounds LogOf(Bounds value) => Bounds.Apply(Operation.Log, value.Abs(), value);

    private static double FoldsOfPower(Bounds root, Bounds exponent) =>
        RelevantWidth(Bounds.Apply(Operation.Multiply, LogOf(root), exponent));

    // The largest sweep of any sharp function, as a share of what is allowed.
    private double StrainOver(IPath path, double from, double to)
    {
        if (board.Watchlist.Sharp.Length == 0)
        {
            return 0;
        }

        var probe = board.Passages;
        probe.RunOver(path, from, to, board.Levels);
        var strain = 0.0;
        foreach (var node in board.Watchlist.Sharp)
        {
            for (var place = 0; place < tables.SizeOf(node); place++)
            {
                var argument = probe.ValueOf(node.Inputs[0], place).Range;
                strain = double.MaxNumber(strain, node.Operation switch
                {
                    Operation.Sin or Operation.Cos => argument.Width / MostTurn,
                    Operation.Reciprocal => LogOf(argument).Width / MostFolds,
                    Operation.Power => FoldsOfPower(argument, probe.ValueOf(node.Source, place).Range) / MostFolds,
                    _ => RelevantWidth(argument) / MostFolds,
                });
            }
        }

        return strain / fineness;
    }
}
