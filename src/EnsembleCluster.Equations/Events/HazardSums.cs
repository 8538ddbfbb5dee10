using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>Integrates the rates of random events along a step, up to where a wait first runs out.</summary>
internal sealed class HazardSums(Wait[] waits)
{
    // Of an integral, or of a wait's mean of 1.
    private const double Tolerance = 1e-7;
    private const int MostHalvings = 12;
    private const int MostRefinements = 60;

    // A rate that should just touch 0 may dip below it by the solver's error.
    private const double Dip = 1e-6;

    private readonly double[] sums = new double[waits.Length], peaks = new double[waits.Length];
    private readonly double[] rates = new double[waits.Length], trial = new double[waits.Length];
    private readonly double[]?[] scratch = new double[]?[(2 * MostHalvings) + 3];
    private Action<double, double[]> read = null!;
    private double length;
    private bool isRough;
    private int spent;

    public bool IsSpent => spent >= 0;

    /// <summary>The earliest rate seen that is negative or no number. It counts as 0 until its step is kept.</summary>
    public (Wait Wait, double Share, double Rate)? Fault { get; private set; }

    /// <param name="isRough">Whether the path is noisy, so that a higher order would gain nothing.</param>
    /// <param name="read">Gives each rate at a share of the step.</param>
    public void Begin(double length, bool isRough, Action<double, double[]> read)
    {
        this.length = length;
        this.isRough = isRough;
        this.read = read;
        spent = -1;
        Fault = null;
        Array.Clear(sums);
    }

    /// <returns>The share at which a wait runs out, or infinity.</returns>
    public double Add(double from, double to) =>
        waits.Length == 0 ? double.PositiveInfinity : Add(from, to, Integrate(from, to, Scratch(0)), 0);

    /// <summary>Takes the integrals off the waits, and lists any that has run out.</summary>
    public void Spend(List<Wait> due)
    {
        for (var place = 0; place < waits.Length; place++)
        {
            waits[place].Remaining = Math.Max(0, waits[place].Remaining - sums[place]);
        }

        if (IsSpent)
        {
            due.Add(waits[spent]);
        }
    }

    private double Add(double from, double to, double[] whole, int depth)
    {
        if (!isRough && depth < MostHalvings)
        {
            var middle = (from + to) / 2;
            var early = Integrate(from, middle, Scratch((2 * depth) + 1));
            var late = Integrate(middle, to, Scratch((2 * depth) + 2));
            if (!AddUpTo(whole, early, late))
            {
                var found = Add(from, middle, early, depth + 1);
                return IsSpent ? found : Add(middle, to, late, depth + 1);
            }
        }

        // Each wait that runs out within what is left of the piece cuts it shorter.
        for (var place = 0; place < waits.Length; place++)
        {
            if (whole[place] > 0 && whole[place] >= waits[place].Remaining - sums[place])
            {
                spent = place;
                to = Cut(from, to, whole);
            }
        }

        for (var place = 0; place < waits.Length; place++)
        {
            sums[place] += whole[place];
        }

        return IsSpent ? to : double.PositiveInfinity;
    }

    private static bool AddUpTo(double[] whole, double[] early, double[] late)
    {
        for (var place = 0; place < whole.Length; place++)
        {
            if (Math.Abs(early[place] + late[place] - whole[place]) > Tolerance * (1e-2 + whole[place]))
            {
                return false;
            }
        }

        return true;
    }

    // Finds where the spent wait runs out, by Newton's method within a bracket, and leaves the integrals up to there.
    private double Cut(double from, double to, double[] integrals)
    {
        var wanted = Math.Max(0, waits[spent].Remaining - sums[spent]);
        var part = wanted / integrals[spent];
        var share = from + ((to - from) * part);
        if (isRough)
        {
            foreach (ref var integral in integrals.AsSpan())
            {
                integral *= part;
            }

            return share;
        }

        var (low, high) = (from, to);
        for (var round = 1; ; round++)
        {
            var excess = Integrate(from, share, trial)[spent] - wanted;
            if (Math.Abs(excess) <= 1e-3 * Tolerance || round == MostRefinements)
            {
                trial.CopyTo(integrals, 0);
                return share;
            }

            (low, high) = excess > 0 ? (low, share) : (share, high);
            read(share, rates);
            var next = share - (excess / (length * rates[spent]));
            share = next > low && next < high ? next : (low + high) / 2;
        }
    }

    private double[] Integrate(double from, double to, double[] integrals)
    {
        Array.Clear(integrals);
        var nodes = isRough ? [0, 1] : Gauss.Nodes;
        var weights = isRough ? [0.5, 0.5] : Gauss.Weights;
        for (var node = 0; node < nodes.Length; node++)
        {
            // A rough stretch is read just inside its ends, since a comparison of t flips there.
            var inward = isRough && (from > 0 || to < 1) ? 1e-9 * (0.5 - nodes[node]) : 0;
            var share = from + ((to - from) * (nodes[node] + inward));
            read(share, rates);
            for (var place = 0; place < waits.Length; place++)
            {
                integrals[place] += length * (to - from) * weights[node] * Checked(place, share);
            }
        }

        return integrals;
    }

    private double Checked(int place, double share)
    {
        var rate = rates[place];
        if (rate is >= 0 and < double.PositiveInfinity)
        {
            peaks[place] = Math.Max(peaks[place], rate);
            return rate;
        }

        if (!(rate < 0 && rate >= -Dip * peaks[place]) && !(Fault?.Share <= share))
        {
            Fault = (waits[place], share, rate);
        }

        return 0;
    }

    private double[] Scratch(int number) => scratch[number] ??= new double[waits.Length];
}
