using System.CommandLine;
using System.Diagnostics;
using EnsembleCluster.Cli.Cluster;
using EnsembleCluster.Cli.Scripts;
using EnsembleCluster.Contracts;
using EnsembleCluster.Engine.Recording;

namespace EnsembleCluster.Cli.Studying;

internal static class ValidateCommand
{
    // What the runner adds, as measured on two cores: to a run, and in one core's time to each grain and cell.
    private const double SecondsToStartAndEnd = 2;
    private const double SecondsPerGrain = 30e-6;
    private const double SecondsPerCell = 0.15e-6;

    // A summary is also packed, stored, unpacked and read for the report.
    private const double SecondsPerSummaryByte = 40e-9;

    // A further table is stored, read twice, and written in both formats. This is for each byte of its CSV.
    private const double SecondsPerTableByte = 15e-9;

    // Fitted to the peaks of runs whose statistics hold 10 to 100 MB. They are also packed, stored and read back.
    private const long BytesOfAnyRun = 200_000_000;
    private const int BytesPerHeldByte = 3;

    // Results are streamed, but with a thousand outputs each, their blocks and row groups come to about this.
    private const long MostBytesOfResults = 110_000_000;

    // Further tables are streamed, so what they take levels off.
    private const int BytesPerStreamedRow = 20;
    private const long MostBytesOfTables = 250_000_000;

    // Half the heap of the shipped pod. The collector and the drawing of a report need the rest.
    private const long MostMemoryBytes = 384 << 20;

    private static readonly TimeSpan Trial = TimeSpan.FromSeconds(1.2);
    private static readonly TimeSpan LongestTrial = TimeSpan.FromSeconds(5);

    public static Command Create()
    {
        var command = new Command("validate", "Checks a study and its data, and estimates its time and its size.");
        var options = new StudyOptions(command);
        JsonOutcome.AddOption(command, Fields(null, null));
        command.SetAction(async (parsed, cancellation) =>
        {
            var study = options.Open(parsed, cancellation);
            var obstacle = ScriptTrial.Obstacle(study, cancellation);
            OutputCheck.ByTrial(study, cancellation);
            Terminal.Print($"The study is valid: {Describe(study)}.");
            if (study.Until is { } until)
            {
                Terminal.Print($"{until.InWords()} The estimates below are for a run that goes on to its cap.");
            }

            var cost = obstacle is null ? await TellCostAsync(study, cancellation) : TellObstacle(obstacle);
            study.Rest();
            JsonOutcome.Add(() => Fields(study, cost));
            return ExitStatus.Done;
        });
        return command;
    }

    public static string Describe(Study study)
    {
        var size = $"{study.Kind}, {(study.Until is null ? "" : "up to ")}"
            + Wording.Count(study.ReplicateCount, "replicate");
        return study.PointCount > 1
            ? $"{size} at {study.PointCount:N0} design points, in {Wording.Count(study.GroupCount, "group")}"
            : size;
    }

    /// <summary>What <c>--json</c> prints. Scripts depend on these fields.</summary>
    private static object Fields(Study? study, Cost? cost) => new
    {
        State = "valid",
        Id = study is null ? null : RunId.Of(study.Bundle),
        study?.Kind,
        Total = study?.ReplicateCount,
        Until = StatusJson.Fields(study?.Until),
        Points = study?.PointCount,
        Groups = study?.GroupCount,
        EstimatedSeconds = cost?.Seconds,
        SummaryBytes = cost?.Summary?.FileBytes,
        cost?.Summary?.MemoryBytes,
        PeakMemoryBytes = cost?.Summary is { } summary ? PeakOf(summary, cost.Tables) : (long?)null,
        Tables = cost?.Tables ?? [],
        Notes = study?.Notes ?? [],
        Warnings = study?.Warnings.Concat(cost?.Warnings ?? []) ?? [],
    };

    private static Cost TellObstacle(string obstacle)
    {
        var warning = $"Its time can't be estimated. {obstacle}";
        Terminal.Print(warning);
        return new(null, null, [], [warning]);
    }

    private static async Task<Cost> TellCostAsync(Study study, CancellationToken cancellation)
    {
        var cost = study.PointCount > 1 || study.RunsUsersCode ? SummaryCost.Of(study, cancellation) : null;
        var summarising = cost is null ? 0 : cost.Time.TotalSeconds + (cost.FileBytes * SecondsPerSummaryByte);
        var tables = await TableCost.OfAsync(study, cancellation);
        var writing = tables.Sum(table => table.CsvBytes) * SecondsPerTableByte;
        var (seconds, inWords) = Estimate(study, summarising + writing, cancellation);
        Terminal.Print($"Estimated time: {inWords}.");
        foreach (var table in tables)
        {
            Terminal.Print(
                $"Estimated table {table.Name}: about {Wording.Count(table.Rows, "row")}, in {Size(table.CsvBytes)} of "
                + $"CSV, {Size(table.ParquetBytes)} of Parquet and {Size(table.StoredBytes)} of the store.");
        }

        if (cost is null)
        {
            return new(seconds, null, tables, []);
        }

        var besides = study.RunsUsersCode ? ", besides what the script takes" : "";
        Terminal.Print(
            $"Estimated size: a summary.json of about {Size(cost.FileBytes)}, " +
            $"and about {Size(PeakOf(cost, tables))} of memory at the run's peak{besides}.");
        if (cost.MemoryBytes <= MostMemoryBytes)
        {
            return new(seconds, cost, tables, []);
        }

        var warning = "A silo with the 1 GiB of the shipped Kubernetes pod may run out of memory. Give each silo " +
            $"{Size(PeakOf(cost, tables))}, or leave fewer groups: sweep less, or add poolOver.";
        Terminal.Say($"warning: {warning}");
        return new(seconds, cost, tables, [warning]);
    }

    private static long PeakOf(SummaryCost cost, IReadOnlyList<TableCost> tables) =>
        BytesOfAnyRun + (BytesPerHeldByte * cost.MemoryBytes)
        + Math.Min(MostBytesOfTables, BytesPerStreamedRow * tables.Sum(table => table.Rows))
        + Math.Min(MostBytesOfResults, cost.ResultBytes);

    private static string Size(long bytes) => bytes switch
    {
        < 10_000_000 => $"{Math.Max(0.1, bytes / 1e6):0.0} MB",
        < 1_000_000_000 => $"{bytes / 1e6:0} MB",
        _ => $"{bytes / 1e9:N1} GB",
    };

    private static (double Seconds, string InWords) Estimate(
        Study study, double secondsToSummarise, CancellationToken cancellation)
    {
        var (each, finished) = SecondsPerReplicate(study, cancellation);
        var cores = Environment.ProcessorCount;
        var added = (SecondsPerGrain / study.ReplicatesPerGrain) + (SecondsPerCell * study.Table.Columns.Count);
        var work = study.ReplicateCount * (each + added);
        var seconds = SecondsToStartAndEnd + secondsToSummarise + (work / Math.Min(cores, study.ReplicateCount));
        var time = Terminal.Duration(TimeSpan.FromSeconds(seconds));
        return (seconds, $"{(finished ? "about" : "over")} {time} on {Wording.Count(cores, "core")}");
    }

    // Times short stretches from all over the study. The first half of the trial only lets the JIT compiler settle.
    private static (double Seconds, bool Finished) SecondsPerReplicate(Study study, CancellationToken cancellation)
    {
        const int ShortestStretch = 32;
        const double GoldenRatio = 0.6180339887498949;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(LongestTrial);
        var (clock, timedFrom, timed) = (Stopwatch.StartNew(), TimeSpan.Zero, 0);
        var length = (int)Math.Min(Math.Max(ShortestStretch, study.ReplicatesTogether), study.ReplicateCount);
        var values = new double[]?[length];
        var sheets = new IReadOnlyList<Sheet>?[length];
        void Count(int replicates)
        {
            (timedFrom, timed) = clock.Elapsed < Trial / 2 ? (clock.Elapsed, 0) : (timedFrom, timed);
            timed += replicates;
        }

        try
        {
            for (var stretch = 1; clock.Elapsed < Trial; stretch++)
            {
                var start = (long)(stretch * GoldenRatio % 1 * study.ReplicateCount);
                long room = Sheet.MostHeldTogether;
                var all = Enumerable.Range(0, length)
                    .Select(step => (start + step) % study.ReplicateCount)
                    .TakeWhile((replicate, step) => (room -= study.SizeOfSheets(replicate)) >= 0 || step == 0)
                    .ToList();
                long[] members = [.. all.Where(study.MayJoinOthers)];
                Array.Clear(values);
                Count(members.Length);
                study.ComputeTogether(members, values.AsSpan(0, members.Length), sheets, limit.Token);
                timed -= values.Take(members.Length).Count(ended => ended is null);
                var alone = all.Except(members.Where((_, place) => values[place] is not null));
                foreach (var replicate in alone.TakeWhile(_ => timed == 0 || clock.Elapsed < Trial))
                {
                    Count(1);
                    study.ComputeUnchecked(replicate, limit.Token);
                }
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return ((clock.Elapsed - timedFrom).TotalSeconds / timed, false);
        }

        return ((clock.Elapsed - timedFrom).TotalSeconds / timed, true);
    }

    private sealed record Cost(
        double? Seconds, SummaryCost? Summary, IReadOnlyList<TableCost> Tables, string[] Warnings);
}
