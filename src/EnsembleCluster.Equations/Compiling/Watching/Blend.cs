namespace EnsembleCluster.Equations.Compiling;

/// <summary>A model's rates, with its switches held at given levels.</summary>
internal delegate void HeldRates(double clock, ReadOnlySpan<double> state, double[] levels, Span<double> rates);

/// <summary>
/// The rates on some surfaces at once. Where both sides lead into a surface, the state stays on it, and each side's
/// rates hold for the share of the time that keeps it there (Filippov's rule). A corner is a choice of sides.
/// </summary>
internal sealed class Blend
{
    // Up to so many surfaces, every corner counts. Beyond, their effects are taken to add, as those of stocks do.
    private const int MostInteracting = 3;
    private const int MostSweeps = 200;
    private const int MovingRounds = 8;

    private readonly Switchboard board;
    private readonly Probe<Trend> probe;
    private readonly HeldRates ratesOf;
    private readonly double[][] rates;

    // By corner and surface: how fast the surface's argument moves.
    private readonly double[,] slopes;
    private readonly double[] gaps, shares, ahead, levels;

    /// <param name="width">The length of a run of rates.</param>
    public Blend(List<Surface> surfaces, Switchboard board, Probe<Trend> probe, HeldRates ratesOf, int width)
    {
        Surfaces = surfaces;
        this.board = board;
        this.probe = probe;
        this.ratesOf = ratesOf;
        Weights = new double[Interact ? 1 << surfaces.Count : surfaces.Count + 1];
        rates = [.. Weights.Select(_ => new double[width])];
        slopes = new double[Weights.Length, surfaces.Count];
        gaps = new double[surfaces.Count];
        shares = new double[surfaces.Count];
        ahead = new double[surfaces.Count];
        levels = new double[board.Levels.Length];
    }

    public List<Surface> Surfaces { get; }

    /// <summary>Of each corner, as of the last <see cref="Solve"/>.</summary>
    public double[] Weights { get; }

    private bool Interact => Surfaces.Count <= MostInteracting;

    /// <summary>Finds each surface's share at a moment.</summary>
    public void Solve(double clock, ReadOnlySpan<double> state)
    {
        for (var corner = 0; corner < Weights.Length; corner++)
        {
            Measure(corner, clock, state);
        }

        for (var surface = 0; surface < shares.Length; surface++)
        {
            shares[surface] = Surfaces[surface].Share;
        }

        var moved = 1.0;
        for (var sweep = 0; sweep < MostSweeps && moved > 1e-14; sweep++)
        {
            moved = 0;
            for (var surface = 0; surface < shares.Length; surface++)
            {
                moved = Math.Max(moved, Balance(surface));
            }
        }

        Weigh();
    }

    /// <summary>Makes the last solution the surfaces' own. A trial step leaves them as they were.</summary>
    public void Keep()
    {
        for (var surface = 0; surface < shares.Length; surface++)
        {
            Surfaces[surface].Share = shares[surface];
        }
    }

    public void Mix(Span<double> mixed)
    {
        mixed.Clear();
        for (var corner = 0; corner < Weights.Length; corner++)
        {
            for (var slot = 0; Weights[corner] != 0 && slot < mixed.Length; slot++)
            {
                mixed[slot] += Weights[corner] * rates[corner][slot];
            }
        }
    }

    /// <summary>
    /// Whether the last solution is one that the state could have. Three surfaces may cross in one line, so that some
    /// corners are no place at all, and the effects of many surfaces need not add.
    /// </summary>
    /// <param name="borderline">The switches that are on a border, sliding or not.</param>
    /// <param name="moment">Long enough for those that are only crossing to get clear.</param>
    public bool IsSound(double clock, ReadOnlySpan<double> state, List<Borderline> borderline, double moment)
    {
        Solve(clock, state);
        var mixed = new double[rates[0].Length];
        Mix(mixed);
        for (var corner = 0; corner < Weights.Length; corner++)
        {
            double[] nudged = [.. state.ToArray().Zip(mixed, (value, rate) => value + (moment * rate))];
            NudgeTo(corner, nudged);
            HoldSides(surface => IsUpper(corner, surface), clock, state);
            double[] real = [.. levels];
            probe.Free(clock + moment, nudged, real, one => !board.IsScheduled(one));
            if (Weights[corner] != 0 && borderline.Exists(one => real[one.Switch] != levels[one.Switch]))
            {
                return false;
            }
        }

        return Interact || EffectsAdd(clock, state);
    }

    /// <summary>Moves the state of the last <see cref="Solve"/> back onto the surfaces.</summary>
    public void Project(Span<double> state) => Move(state, corner: 0, clearance: 0);

    /// <summary>Moves that state just off the surfaces, to a corner's side of each.</summary>
    public void NudgeTo(int corner, Span<double> state) => Move(state, corner, clearance: 10);

    // The state moves as it would if each surface's upper side held a moment longer, and its lower side that much less.
    private void Move(Span<double> state, int corner, double clearance)
    {
        for (var surface = 0; surface < shares.Length; surface++)
        {
            var margin = clearance * (Surfaces[surface].Blur + Math.Abs(gaps[surface]) + 1e-300);
            ahead[surface] = (IsUpper(corner, surface) ? margin : -margin) - gaps[surface];
        }

        // Moving toward one surface may move the state from another, so there are several rounds.
        var home = Interact ? Array.IndexOf(Weights, Weights.Max()) : 0;
        for (var turn = 0; turn < MovingRounds * shares.Length; turn++)
        {
            var surface = turn % shares.Length;
            var upper = Interact ? home | (1 << surface) : surface + 1;
            var lower = Interact ? home & ~(1 << surface) : 0;
            var effect = slopes[upper, surface] - slopes[lower, surface];
            if (shares[surface] is > 0 and < 1 && effect < 0 && ahead[surface] != 0)
            {
                var time = ahead[surface] / effect;
                for (var slot = 0; slot < state.Length; slot++)
                {
                    state[slot] += time * (rates[upper][slot] - rates[lower][slot]);
                }

                for (var other = 0; other < shares.Length; other++)
                {
                    ahead[other] -= time * (slopes[upper, other] - slopes[lower, other]);
                }

                ahead[surface] = 0;
            }
        }
    }

    private bool IsUpper(int corner, int surface) => Interact ? (corner >> surface & 1) != 0 : corner == surface + 1;

    private bool EffectsAdd(double clock, ReadOnlySpan<double> state)
    {
        var together = new double[rates[0].Length];
        HoldSides(_ => true, clock, state);
        ratesOf(clock, state, levels, together);
        return Enumerable.Range(0, together.Length).All(slot =>
        {
            double[] effects = [.. rates.Select(corner => corner[slot] - rates[0][slot])];
            var size = Math.Abs(rates[0][slot]) + effects.Sum(Math.Abs);
            return Math.Abs(together[slot] - rates[0][slot] - effects.Sum()) <= 1e-6 * size;
        });
    }

    private void HoldSides(Predicate<int> isUpper, double clock, ReadOnlySpan<double> state)
    {
        board.Levels.CopyTo(levels, 0);
        for (var surface = 0; surface < shares.Length; surface++)
        {
            Surfaces[surface].Set(levels, isUpper(surface));
        }

        if (board.Watchlist.IsNested)
        {
            probe.Free(clock, state, levels, FollowsSurface);
        }
    }

    private void Measure(int corner, double clock, ReadOnlySpan<double> state)
    {
        HoldSides(surface => IsUpper(corner, surface), clock, state);
        ratesOf(clock, state, levels, rates[corner]);
        probe.RunAlong(new(clock, 1), state, rates[corner], levels);
        for (var surface = 0; surface < shares.Length; surface++)
        {
            var first = Surfaces[surface].First;
            var argument = probe.ArgumentOf(first.Switch);
            gaps[surface] = corner == 0 ? argument.Value - first.Border : gaps[surface];
            slopes[corner, surface] = argument.Slope;
        }
    }

    private bool FollowsSurface(int one) =>
        board.Watchlist.IsBehindSwitch(board.Switches[one].Node)
        && !board.IsScheduled(one)
        && !Surfaces.Exists(surface => surface.Members.Any(member => member.Switch == one));

    // Settles one surface's share, given the others'. Returns how far it moved.
    private double Balance(int surface)
    {
        var before = shares[surface];
        var below = SlopeAt(surface, 0);
        var above = SlopeAt(surface, 1);
        Surfaces[surface].IsIdle = !(below > 0) && !(above < 0);
        shares[surface] = (below > 0, above < 0) switch
        {
            (true, true) => below / (below - above),
            (true, false) => 1,
            (false, true) => 0,
            _ => Math.Round(before),
        };
        return Math.Abs(shares[surface] - before);
    }

    private double SlopeAt(int surface, double share)
    {
        shares[surface] = share;
        Weigh();
        var slope = 0.0;
        for (var corner = 0; corner < Weights.Length; corner++)
        {
            slope += Weights[corner] == 0 ? 0 : Weights[corner] * slopes[corner, surface];
        }

        return slope;
    }

    private void Weigh()
    {
        if (!Interact)
        {
            shares.CopyTo(Weights, 1);
            Weights[0] = 1;
            foreach (var share in shares)
            {
                Weights[0] -= share;
            }

            return;
        }

        for (var corner = 0; corner < Weights.Length; corner++)
        {
            Weights[corner] = 1;
            for (var surface = 0; surface < shares.Length; surface++)
            {
                Weights[corner] *= IsUpper(corner, surface) ? shares[surface] : 1 - shares[surface];
            }
        }
    }
}
