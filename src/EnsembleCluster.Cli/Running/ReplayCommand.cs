using System.CommandLine;
using EnsembleCluster.Cli.Scripts;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Engine.Output;
using EnsembleCluster.Reports;
using EnsembleCluster.Studies.Scripts;

namespace EnsembleCluster.Cli.Running;

internal static class ReplayCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "A run's folder. The run need not have finished." };
        var replicates = new Option<string>("--replicates")
        {
            Description = "Their numbers, such as 0-199,250.",
            Required = true,
        };
        var trajectory = new Option<bool>("--trajectory")
        {
            Description = "Also writes each one's course in time, as a table and a figure, in DIR/trajectories.",
        };
        var command = new Command(
            "replay", "Recomputes replicates, and prints all inputs and outcomes of each as a JSON line.")
        {
            folder, replicates, trajectory,
        };
        command.SetAction((parsed, cancellation) =>
        {
            var path = parsed.GetRequiredValue(folder);
            var study = RunFolder.OpenStudy(path);
            ScriptRights.Announce(study, "To replay it");
            ScriptHost.Log = Terminal.Say;
            using var check = ReplayCheck.For(path, study);
            foreach (var replicate in ReplicateRanges.Parse(parsed.GetRequiredValue(replicates), SizeOf(path, study)))
            {
                cancellation.ThrowIfCancellationRequested();
                if (parsed.GetValue(trajectory))
                {
                    WriteTrajectory(path, study, replicate, cancellation);
                }

                Console.Out.WriteLine(study.Replay(replicate, out var result, cancellation));
                check?.Compare(replicate, result, cancellation);
            }

            study.Rest();
            return Task.CompletedTask;
        });
        return command;
    }

    /// <summary>A run that has met its target has fewer replicates than its study.</summary>
    private static long SizeOf(string folder, Study study) =>
        study.Until is not null && File.Exists(Path.Join(folder, ResultFolder.SummaryName))
            ? RunOutcome.In(folder, study).Verdict.Planned
            : study.ReplicateCount;

    private static void WriteTrajectory(string folder, Study study, long replicate, CancellationToken cancellation)
    {
        try
        {
            var trajectory = study.Trace(replicate, cancellation) ?? throw new BadInputException(
                $"--trajectory: a replicate of a {study.Kind} study has no course in time. Leave the option out.");
            var stem = Path.Join(folder, "trajectories", $"replicate-{replicate}");
            WriteTable(stem + ".csv", trajectory);
            var note = TrajectoryPlot.Write(stem + ".png", trajectory);
            TrajectoryPlot.Write(stem + ".pdf", trajectory);
            Terminal.Say($"Wrote {stem}.csv, and its figure as .png and .pdf{(note is null ? "" : $". {note}")}");
        }
        catch (NumericalFailureException failure)
        {
            Terminal.Say($"Replicate {replicate} has no trajectory, because it failed: {failure.Message}");
        }
    }

    private static void WriteTable(string path, Trajectory trajectory)
    {
        var otherNames = trajectory.Others.SelectMany(other => other.Names)
            .Select(name => name == "time" || trajectory.Names.Contains(name) ? $"state.{name}" : name);
        Column[] columns = [Column.Number("time"), .. trajectory.Names.Concat(otherNames).Select(Column.Number)];
        int[] layout = [.. Enumerable.Range(0, columns.Length)];
        var rows = new RowBatch(columns, trajectory.Times.Count);
        foreach (var (row, time) in trajectory.Times.Index())
        {
            rows.StartRow(layout);
            rows.Add(time);
            foreach (var quantity in trajectory.Others.Prepend(trajectory))
            {
                Array.ForEach(quantity.Values[row], rows.Add);
            }
        }

        using var file = new AtomicFile(path);
        new CsvTable(file.Stream, columns).Write(rows);
        file.Commit();
    }
}
