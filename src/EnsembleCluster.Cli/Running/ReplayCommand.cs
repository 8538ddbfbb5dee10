using System.CommandLine;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Formats;
using EnsembleCluster.Formats.Output;
using EnsembleCluster.Reports;
using EnsembleCluster.Studies.Running;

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
            foreach (var replicate in ReplicateRanges.Parse(parsed.GetRequiredValue(replicates), study.ReplicateCount))
            {
                cancellation.ThrowIfCancellationRequested();
                if (parsed.GetValue(trajectory))
                {
                    WriteTrajectory(path, study, replicate, cancellation);
                }

                Console.Out.WriteLine(study.Replay(replicate, cancellation));
            }

            return Task.CompletedTask;
        });
        return command;
    }

    private static void WriteTrajectory(string folder, Study study, long replicate, CancellationToken cancellation)
    {
        try
        {
            var trajectory = study.Trace(replicate, cancellation) ?? throw new BadInputException(
                $"--trajectory: a replicate of a {study.Kind} study has no course in time. Leave the option out.");
            var stem = Path.Join(folder, "trajectories", $"replicate-{replicate}");
            WriteTable(stem + ".csv", trajectory);
            TrajectoryPlot.Write(stem + ".png", trajectory);
            Terminal.Say($"Wrote {stem}.csv and {stem}.png");
        }
        catch (NumericalFailureException failure)
        {
            Terminal.Say($"Replicate {replicate} has no trajectory, because it failed: {failure.Message}");
        }
    }

    private static void WriteTable(string path, Trajectory trajectory)
    {
        Column[] columns = [Column.Number("time"), .. trajectory.Names.Select(Column.Number)];
        int[] layout = [.. Enumerable.Range(0, columns.Length)];
        var rows = new RowBatch(columns, trajectory.Times.Count);
        foreach (var (time, values) in trajectory.Times.Zip(trajectory.Values))
        {
            rows.StartRow(layout);
            rows.Add(time);
            Array.ForEach(values, rows.Add);
        }

        using var file = new AtomicFile(path);
        new CsvTable(file.Stream, columns).Write(rows);
        file.Commit();
    }
}
