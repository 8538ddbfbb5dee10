using System.CommandLine;
using System.Diagnostics;
using EnsembleCluster.Formats;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Cli.Studying;

internal static class ValidateCommand
{
    // What the runner adds, as measured on two cores: to a run, and in one core's time to each grain.
    private const double SecondsToStartAndEnd = 2;
    private const double SecondsPerGrain = 30e-6;

    private static readonly TimeSpan Trial = TimeSpan.FromSeconds(1.2);
    private static readonly TimeSpan LongestTrial = TimeSpan.FromSeconds(5);

    public static Command Create()
    {
        var command = new Command("validate", "Checks a study and its data, and estimates how long it will take.");
        var options = new StudyOptions(command);
        command.SetAction((parsed, cancellation) =>
        {
            var study = options.Open(parsed, cancellation);
            Terminal.Print($"The study is valid: {Describe(study)}.");
            Terminal.Print($"Estimated time: {Estimate(study, cancellation)}.");
            return Task.CompletedTask;
        });
        return command;
    }

    public static string Describe(Study study)
    {
        var size = $"{study.Kind}, {Wording.Count(study.ReplicateCount, "replicate")}";
        return study.PointCount > 1
            ? $"{size} at {study.PointCount:N0} design points, in {Wording.Count(study.GroupCount, "group")}"
            : size;
    }

    private static string Estimate(Study study, CancellationToken cancellation)
    {
        var (each, finished) = SecondsPerReplicate(study, cancellation);
        var cores = Environment.ProcessorCount;
        var work = study.ReplicateCount * (each + (SecondsPerGrain / study.ReplicatesPerGrain));
        var seconds = SecondsToStartAndEnd + (work / Math.Min(cores, study.ReplicateCount));
        var time = Terminal.Duration(TimeSpan.FromSeconds(seconds));
        return $"{(finished ? "about" : "over")} {time} on {Wording.Count(cores, "core")}";
    }

    // Times short stretches from all over the study. The first half of the trial only lets the JIT compiler settle.
    private static (double Seconds, bool Finished) SecondsPerReplicate(Study study, CancellationToken cancellation)
    {
        const int Stretch = 32;
        const double GoldenRatio = 0.6180339887498949;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(LongestTrial);
        var (clock, timedFrom, timed) = (Stopwatch.StartNew(), TimeSpan.Zero, 0);
        try
        {
            for (var tried = 0; clock.Elapsed < Trial; tried++)
            {
                (timedFrom, timed) = clock.Elapsed < Trial / 2 ? (clock.Elapsed, 0) : (timedFrom, timed);
                var start = (long)((1 + (tried / Stretch)) * GoldenRatio % 1 * study.ReplicateCount);
                timed++;
                study.Compute((start + (tried % Stretch)) % study.ReplicateCount, limit.Token);
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return ((clock.Elapsed - timedFrom).TotalSeconds / timed, false);
        }

        return ((clock.Elapsed - timedFrom).TotalSeconds / timed, true);
    }
}
