using System.Globalization;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Equations;
using EnsembleCluster.Formats;
using EnsembleCluster.Formats.Tables;
using EnsembleCluster.Studies.Inputs;

namespace EnsembleCluster.Studies.Models;

/// <summary>A forcing with the table that one design point gives it.</summary>
/// <param name="Name">The file's, without its folder.</param>
/// <param name="FirstDate">The moment of t = 0, or null if the times are plain numbers.</param>
internal sealed record ForcingFile(ModelForcing Forcing, string Name, ForcingTable Table, DateTime? FirstDate)
{
    public static ForcingFile Read(
        InputFile file, ModelForcing forcing, TimeSeriesOptions options, StudyContext context)
    {
        var remarks = new Remarks();
        var series = TimeSeriesTable.Read(file, options, remarks);
        int[] known = [.. Enumerable.Range(0, series.Times.Length).Where(row => !double.IsNaN(series.Values[row]))];
        var times = Array.ConvertAll(known, row => series.Times[row]);
        var values = Array.ConvertAll(known, row => series.Values[row]);
        var name = Wording.Printable(Path.GetFileName(file.Name));
        if (series.FirstDate is { } date)
        {
            remarks.Note($"Its dates are counted in days, and t = 0 is {DateText(date)}.");
        }

        NoteGaps(series, known, forcing, remarks);
        if (forcing.Period is { } period)
        {
            CheckPeriod(name, times, values, forcing, period, remarks);
        }

        context.Report(file.Name, remarks);
        return new(forcing, name, new(times, values, forcing.IsStepped, forcing.Period), series.FirstDate);
    }

    public static string DateText(DateTime date) =>
        date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    private static void NoteGaps(TimeSeries series, int[] known, ModelForcing forcing, Remarks remarks)
    {
        var times = series.Times;
        var inside = known[^1] - known[0] + 1 - known.Length;
        var atEnds = times.Length - known.Length - inside;
        if (inside > 0)
        {
            var (from, to) = known.Zip(known.Skip(1))
                .Where(pair => pair.Second > pair.First + 1)
                .MaxBy(pair => times[pair.Second] - times[pair.First]);
            var means = forcing.IsStepped ? "the value before" : "a straight line";
            remarks.Note($"{forcing.Name} has {Wording.Count(inside, "missing cell")}, bridged by {means}. "
                + $"The longest gap is from t = {times[from]:g10} to {times[to]:g10}.");
        }

        if (atEnds > 0)
        {
            var outcome = forcing.Period is null
                ? $"so its values run only from t = {times[known[0]]:g10} to {times[known[^1]]:g10}"
                : "bridged from one period to the next";
            remarks.Note($"{forcing.Name} has {Wording.Count(atEnds, "missing cell")} at the table's ends, {outcome}.");
        }
    }

    private static void CheckPeriod(
        string name, double[] times, double[] values, ModelForcing forcing, double period, Remarks remarks)
    {
        // Such times may be a spreadsheet's numbers for dates, whose season would then be out of phase.
        if (times[0] >= period && times[0] % period != 0)
        {
            var zero = times[0] + period - (times[0] % period);
            remarks.Note($"Its times are plain numbers, so as it repeats, t = 0 falls at its time {zero:g10}.");
        }

        var length = times[^1] - times[0];
        if (ForcingTable.Fills(length, period))
        {
            if (values[^1] != values[0])
            {
                remarks.Note($"At t = {times[^1]:g10}, {forcing.Name} starts again from its first value, "
                    + $"{values[0]:g10}, and not from the {values[^1]:g10} that the table has there.");
            }

            return;
        }

        if (length > period)
        {
            throw new BadInputException(forcing.Source["repeat"]!.Remark(
                0,
                $"{name} runs from t = {times[0]:g10} to {times[^1]:g10}, which is longer than this period. "
                + "Cut the table to one period, or lengthen repeat."));
        }

        // A table of months with a period in days is all gap. A pulse ends as it began, and is meant so.
        var widest = times.Zip(times.Skip(1), (one, next) => next - one).DefaultIfEmpty().Max();
        if (period - length > Math.Max(period / 2, 3 * widest) && values[^1] != values[0])
        {
            remarks.Warn($"It covers only t = {times[0]:g10} to {times[^1]:g10} of a period of {period:g10}, and the "
                + $"rest of {forcing.Name} is bridged. Check that repeat is in the unit of the table's times.");
        }
    }
}
