using System.Globalization;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Studies.Kinds.Dynamics.Observing;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>What a group's report draws, beside the means.</summary>
internal sealed class DynamicsTally(int drawn)
{
    private const int MostTurns = 2 * TurningValues.Most;
    private const int MostTimesKept = 2_048;

    private readonly List<RunPicture> paths = [];
    private readonly List<double[][]> onGrid = [];
    private readonly List<double>[] turns = [.. Enumerable.Range(0, drawn).Select(_ => new List<double>())];
    private readonly long[]?[] lostBy = new long[drawn][];
    private readonly QuantileSketch?[] lossTimes = new QuantileSketch[drawn];
    private long runs;

    // Pooled points share their draws and noise, so only runs of different numbers are independent.
    private long independentRuns;

    public void Add(DynamicsModel model, GroupDetail detail, Position position, double[] values)
    {
        runs++;
        independentRuns = Math.Max(independentRuns, position.Index + 1);
        for (var column = 0; column < drawn; column++)
        {
            var place = model.Columns.DrawnPlaces[column];
            if (detail.ShowsExtinction && model.Columns.All[place].IsPopulation)
            {
                AddFate(column, StateColumns.Read(values, place, Statistic.LostAfter), model.Settings.Duration);
            }
        }

        if (RunPicture.IsIn(values, model.Columns.Length))
        {
            AddPicture(model, detail, position, values);
        }
    }

    public DynamicsSummary Summarise(DynamicsModel model, Means means)
    {
        var states = model.Columns.Drawn.Select((one, column) => new DrawnState(one.Name, one.IsPopulation, one.IsStill)
        {
            Turns = turns[column].Count > 0 ? [.. turns[column]] : null,
            Extinction = CurveOf(model, column),
            Paths = paths.Count > 0 ? paths.ConvertAll(run => PathOf(run, column, model.Settings.Start)) : null,
            Bands = onGrid.Count > PictureMaker.RunsWithPaths ? BandsOf(model.Settings, column) : null,
        });
        Dictionary<string, double[]> Named(double[][] lists) => model.Columns.InPlane.Zip(lists)
            .ToDictionary(one => model.Columns.Drawn[one.First].Name, one => Rounded(one.Second));
        var byName = means.All().ToDictionary(mean => mean.Name, mean => mean.Counted());
        return new(model.IsRandom, byName, [.. states], model.Columns.All.Length - drawn)
        {
            Orbits = paths.Count > 0 && model.Columns.InPlane.Length > 0
                ? paths.ConvertAll(run => new Orbit(Named(run.Orbit), Named(run.Closing)))
                : null,
        };
    }

    // These are only drawn, and their further digits would be most of the summary.
    private static double[] Rounded(IEnumerable<double> values, int digits = 8) =>
    [
        .. values.Select(value =>
            double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)),
    ];

    private static double[] GridOf(DynamicsSettings settings) =>
    [
        .. Enumerable.Range(0, PictureMaker.GridTimes)
            .Select(step => settings.Start + PictureMaker.TimeAt(step, settings.Duration)),
    ];

    private static DrawnPath PathOf(RunPicture run, int column, double start) =>
        new([.. Rounded(run.PathTimes[column]).Select(time => start + time)], Rounded(run.Path[column]));

    private void AddPicture(DynamicsModel model, GroupDetail detail, Position position, double[] values)
    {
        var picture = RunPicture.Read(values, model.Columns.Length);
        foreach (var (column, found) in detail.IsAmongOthers ? picture.Turns.Index() : [])
        {
            double Of(Statistic end) => StateColumns.Read(values, model.Columns.DrawnPlaces[column], end);
            var ofRun = Rounded([Of(Statistic.Min), Of(Statistic.Max), .. found], digits: 5);
            turns[column] = [.. turns[column].Union(ofRun).Take(MostTurns)];
        }

        if (position.Index < detail.RunsShown)
        {
            AddCourses(picture, detail.IsAmongOthers ? 1 : PictureMaker.RunsWithPaths);
        }
    }

    private void AddCourses(RunPicture picture, int mostPaths)
    {
        if (picture.Path.Length > 0 && paths.Count < mostPaths)
        {
            paths.Add(picture);
        }

        if (picture.OnGrid.Length > 0 && onGrid.Count < PictureMaker.RunsInBands)
        {
            onGrid.Add(picture.OnGrid);
        }
    }

    private void AddFate(int column, double lostAfter, double duration)
    {
        var counts = lostBy[column] ??= new long[PictureMaker.GridTimes];
        (lossTimes[column] ??= new(MostTimesKept)).Add(double.IsNaN(lostAfter) ? double.PositiveInfinity : lostAfter);
        if (!double.IsNaN(lostAfter))
        {
            // A loss by an event at one of the grid's times counts there, whichever way it was rounded.
            var step = (int)Math.Ceiling(((counts.Length - 1) * lostAfter / duration) - 1e-9);
            counts[Math.Clamp(step, 0, counts.Length - 1)]++;
        }
    }

    private ExtinctionCurve? CurveOf(DynamicsModel model, int column)
    {
        // A group that is drawn needs its curve beside the others, even if that stays at 0.
        if (lostBy[column] is not { } counts || (counts.Sum() == 0 && paths.Count == 0))
        {
            return null;
        }

        var trials = model.IsRandom && runs > 1 ? Math.Min(runs, independentRuns) : 0;
        Interval[] shares =
            [.. counts.Select((_, step) => Interval.OfProportion(counts[..(step + 1)].Sum() / (double)runs, trials))];
        var median = lossTimes[column]!.Quantiles([0.5])[0];
        return new(
            double.IsFinite(median) ? model.Settings.Start + median : double.NaN,
            GridOf(model.Settings),
            [.. shares.Select(share => share.Value)],
            [.. shares.Select(share => share.Low)],
            [.. shares.Select(share => share.High)]);
    }

    private CourseBands BandsOf(DynamicsSettings settings, int column)
    {
        var tally = new BandTally(new(0, 1, PictureMaker.GridTimes), PictureMaker.GridTimes, onGrid.Count);
        onGrid.ForEach(run => tally.Add(run[column]));
        var bands = tally.Summarise(default);
        return new(
            onGrid.Count,
            GridOf(settings),
            Rounded(bands.Q05),
            Rounded(bands.Q25),
            Rounded(bands.Median),
            Rounded(bands.Q75),
            Rounded(bands.Q95));
    }
}
