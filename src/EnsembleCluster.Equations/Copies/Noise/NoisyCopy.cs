using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;
using EnsembleCluster.Numerics.Solving.Noise;

namespace EnsembleCluster.Equations.Copies;

/// <summary>What a copy needs only while it is in a lane. It serves one copy after another.</summary>
internal sealed class LaneKit(NoisySolver solver, Arena arena)
{
    public NoisePath Whites { get; } = new(new NoiseSource[solver.Equations.Whites.Length], arena);

    public NoisePath Reds { get; } = new(new NoiseSource[solver.Equations.Reds.Length], arena);

    public LaneRanges Ranges { get; } = new(solver.Window.Sums);
}

/// <summary>What is known of a noisy copy outside its lane.</summary>
internal sealed class NoisyCopy
{
    // Within these, the squares that judge a step fit a float.
    private const double LeastSize = 1e-12, MostSize = 1e12;
    private const double LeastLogarithm = -72, MostLogarithm = 28;
    private const double LeastConstant = 1e-25;

    private readonly NoisyEquations equations;
    private readonly double[] values;
    private Stretch stretch;

    public NoisyCopy(NoisySolver solver, Copy copy)
    {
        Copy = copy;
        equations = solver.Equations;
        values = new double[equations.Model.States.Length];
        Constants = new double[equations.Model.Constants.Count];
        State = new double[equations.Variables.Length];
        Peaks = new double[State.Length];
        Integrals = new double[solver.Window.Integrals.Length];
        Spreads = solver.Window.Spreads.Count is > 0 and var spreads ? new TimeMoments[spreads] : [];
        WhiteSources = new NoiseSource[equations.Whites.Length];
        RedSources = new NoiseSource[equations.Reds.Length];
        LossTimes = new double[equations.Logarithms];
    }

    public Copy Copy { get; }

    public double[] Constants { get; }

    /// <summary>The variables at <see cref="Clock"/>.</summary>
    public double[] State { get; }

    /// <summary>The greatest size of each plain variable.</summary>
    public double[] Peaks { get; }

    /// <inheritdoc cref="CopyEnd.LossTimes"/>
    public double[] LossTimes { get; }

    /// <summary>Of each sum and then each output, over the window so far.</summary>
    public double[] Integrals { get; }

    /// <summary>Of each sum over the window so far, if the solver finds deviations.</summary>
    public TimeMoments[] Spreads { get; }

    public LaneKit Kit { get; private set; } = null!;

    public LaneRanges Ranges => Kit.Ranges;

    public NoiseSource[] WhiteSources { get; }

    public NoiseSource[] RedSources { get; }

    public NoisePath Whites => Kit.Whites;

    public NoisePath Reds => Kit.Reds;

    public StretchPace Pace { get; } = new();

    /// <summary>The model's.</summary>
    public double Clock { get; set; }

    public double Start { get; private set; }

    /// <summary>The clock at the opening of the window, and then at its end.</summary>
    public double Stop { get; private set; }

    public bool IsInWindow { get; private set; }

    /// <summary>The logarithm of the threshold.</summary>
    public double Floor { get; private set; }

    public ref Stretch Stretch => ref stretch;

    /// <summary>Those that were tried.</summary>
    public double Steps { get; set; }

    /// <summary>Null unless it has observers.</summary>
    public RetoldSteps? Watch { get; set; }

    public bool HasEnded => IsInWindow && Clock >= Stop;

    /// <summary>From the start.</summary>
    public double Time => HasEnded ? Copy.Duration : Math.Min(Clock - Start, Copy.Duration);

    /// <summary>A length that the clock can still tell from none.</summary>
    public double Shortest => NoisePace.ShortestAt(Clock, Copy.Duration);

    public bool IsHopeless => NoisePace.IsHopeless(Steps, Time / Copy.Duration);

    public bool IsLost(int population) => State[population] == Logarithm.Gone;

    /// <summary>False if the copy can't start, or has a constant that no float can stand for.</summary>
    public bool TryStart(CopyLoader loader)
    {
        var copy = Copy;
        if (!loader.TryLoad(copy, Constants, values)
            || Array.Exists(Constants, one => Math.Abs(one) is not (0 or (> LeastConstant and < MostSize))))
        {
            return false;
        }

        NoiseSources.Find(loader.Bound, white: true, WhiteSources);
        NoiseSources.Find(loader.Bound, white: false, RedSources);
        var briefest = double.PositiveInfinity;
        foreach (var red in RedSources)
        {
            briefest = Math.Min(briefest, red.CorrelationTime!.Value);
        }

        Pace.Start(NoisePace.LongestFor(copy.Duration, briefest));
        Clock = Start = copy.Inputs.StartTime;
        Stop = Start + copy.Opening;
        Floor = Math.Max(Portable.Log(copy.Threshold), -745);
        values.AsSpan(0, State.Length).CopyTo(State);
        for (var one = 0; one < LossTimes.Length; one++)
        {
            (State[one], LossTimes[one]) =
                values[one] > copy.Threshold ? (Portable.Log(values[one]), double.NaN) : (Logarithm.Gone, 0);
        }

        return Math.Abs(Start) + copy.Duration < MostSize && Pace.Longest > LeastSize;
    }

    /// <summary>Takes up a lane's kit.</summary>
    public void Use(LaneKit kit)
    {
        (Kit, Stretch) = (kit, Stretch.None);
        Whites.Follow(WhiteSources);
        Reds.Follow(RedSources);
        Ranges.Clear();
    }

    public void OpenWindow() => (Stop, IsInWindow) = (Start + Copy.Duration, true);

    public void Lose(int population)
    {
        State[population] = Logarithm.Gone;
        LossTimes[population] = Math.Max(Time, double.Epsilon);
        Pace.Restart();
    }

    /// <summary>The state vector, with populations as plain amounts. It holds until the next call.</summary>
    public double[] Values()
    {
        NoisePoint.ToValues(State, equations.Logarithms, values);
        var reds = Reds.At(Clock);
        for (var red = 0; red < reds.Length; red++)
        {
            values[RedSources[red].Slot] = reds[red];
        }

        return values;
    }

    /// <summary>Brings <see cref="Peaks"/> up to date, and says whether floats can follow the next stretch.</summary>
    public bool FitsFloats()
    {
        var fits = !equations.ReadsTime || Pace.Wanted > 1e-5 * Math.Abs(Clock);
        for (var one = 0; one < State.Length; one++)
        {
            if (one < LossTimes.Length)
            {
                fits &= State[one] is Logarithm.Gone or (> LeastLogarithm and < MostLogarithm);
                continue;
            }

            var size = Math.Abs(State[one]);
            Peaks[one] = Math.Max(Peaks[one], size);
            fits &= (equations.IsProportional[one] ? size : Peaks[one]) is 0 or (> LeastSize and < MostSize);
        }

        return fits;
    }
}
