using EnsembleCluster.Ecology.Dynamics;

namespace EnsembleCluster.Studies.Kinds.Perturbation;

/// <summary>What a disturbed run does, beside its control.</summary>
internal sealed class Recovery
{
    private const double Returned = 0.01;

    // The last excursion may fall between two samples, so a stretch past the last one seen is looked at closely.
    private const double CloseReach = 1.25;
    private const int CloseSteps = 500;

    private readonly Disturbance disturbance;
    private readonly Control control;
    private readonly double[] times;
    private readonly double[] logRatios;
    private readonly WebRun run;

    private Recovery(Disturbance disturbance, CancellationToken cancellation)
    {
        this.disturbance = disturbance;
        control = disturbance.Control;
        times = disturbance.Release is { } end ? [.. control.Times.All.Union([end]).Order()] : control.Times.All;
        run = Run(times, cancellation);
        logRatios = [.. run.Samples.Zip(times, control.LogRatio)];
    }

    public WebRun Disturbed => run;

    public WebState End => run.End;

    /// <summary>A model file's outputs, over the closing window of the disturbed run.</summary>
    public double[] Outputs => run.Outputs;

    /// <summary>The species that are lost, and that the control keeps.</summary>
    public IEnumerable<int> Lost =>
        control.Settled.Living.Where(species => End.Biomasses[species] == 0 && control.End.Biomasses[species] > 0);

    /// <summary>ln(total biomass / the control's) at each mark.</summary>
    public IEnumerable<double> Course => control.Times.Marks.Select(mark => logRatios[Array.BinarySearch(times, mark)]);

    /// <summary>Null if none of the chosen species is there to be disturbed.</summary>
    public static Recovery? From(Disturbance disturbance, CancellationToken cancellation) =>
        disturbance.Targets.Length > 0 ? new(disturbance, cancellation) : null;

    /// <summary>The least value over time of ln(total biomass / the control's).</summary>
    public double Resistance()
    {
        var least = Array.IndexOf(logRatios, logRatios.Min());
        var isAtCorner = times[least] == disturbance.Release || control.Settled.Dynamics.IsEventful;
        if (least == 0 || least == times.Length - 1 || isAtCorner || IsEmpty(least))
        {
            return logRatios[least];
        }

        // The foot of the parabola through the lowest sample and its neighbours.
        var before = times[least] - times[least - 1];
        var after = times[least + 1] - times[least];
        var fall = (logRatios[least] - logRatios[least - 1]) / before;
        var rise = (logRatios[least + 1] - logRatios[least]) / after;
        var curvature = (rise - fall) / (before + after);
        var slope = fall + (curvature * before);
        return logRatios[least] - (slope * slope / (4 * curvature));
    }

    /// <summary>When every survivor is, and stays, within 1% of the control. NaN if never, or if not at rest.</summary>
    public double ReturnTime(CancellationToken cancellation)
    {
        int[] survivors = [.. Enumerable.Range(0, End.Biomasses.Length).Where(species => End.Biomasses[species] > 0)];
        if (control.Rest is null || survivors.Length == 0 || control.Distance(End, times[^1], survivors) > Returned)
        {
            return double.NaN;
        }

        var lastAway = times.Length - 2;
        while (lastAway >= 0 && control.Distance(run.Samples[lastAway], times[lastAway], survivors) <= Returned)
        {
            lastAway--;
        }

        return lastAway < 0 ? 0 : LastCrossing(lastAway, survivors, cancellation);
    }

    private bool IsEmpty(int sample) => run.Samples[sample].Biomasses.Sum() == 0;

    private double LastCrossing(int lastAway, int[] survivors, CancellationToken cancellation)
    {
        var until = Math.Min(times[^1], CloseReach * times[lastAway + 1]);
        var close = SampleTimes.Between(times[lastAway], until, CloseSteps);
        double[] distances =
            [.. Run(close, cancellation).Samples.Zip(close, (state, time) => control.Distance(state, time, survivors))];
        var last = Array.FindLastIndex(distances, distance => distance > Returned);
        if (last < 0 || last == CloseSteps)
        {
            return close[Math.Max(last, 0)];
        }

        var part = (distances[last] - Returned) / (distances[last] - distances[last + 1]);
        return close[last] + (part * (close[last + 1] - close[last]));
    }

    private WebRun Run(double[] sampleTimes, CancellationToken cancellation) =>
        control.Settled.Dynamics.Run(disturbance.Plan() with { SampleTimes = sampleTimes }, cancellation);
}
