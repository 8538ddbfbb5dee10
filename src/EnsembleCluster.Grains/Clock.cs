using System.Diagnostics;

namespace EnsembleCluster.Grains;

internal static class Clock
{
    private static readonly long Start = Stopwatch.GetTimestamp();

    /// <summary>Time since the process started, which no change of the date disturbs.</summary>
    public static TimeSpan Now => Stopwatch.GetElapsedTime(Start);

    /// <summary>Waits for the task, but no longer than the limit. The task's failure is left for its owner.</summary>
    public static async Task AtMostAsync(this Task task, TimeSpan limit) =>
        await task.WaitAsync(limit).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);

    /// <summary>Sleeps, and wakes early without an exception if it is cancelled.</summary>
    public static async Task SleepAsync(TimeSpan time, CancellationToken wake) =>
        await Task.Delay(time, wake).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
}
