using System.Diagnostics;
using EnsembleCluster.Cli.Running.Reusing;
using EnsembleCluster.Contracts;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace EnsembleCluster.Cli.Running;

/// <summary>Shows a run as it goes: on a terminal a live bar with the result so far, elsewhere plain lines.</summary>
internal static class ProgressDisplay
{
    private const int BarWidth = 40;

    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(5);

    /// <summary>Whether standard error is a terminal on which a line can be drawn again.</summary>
    public static bool IsLive => !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <param name="folder">The run's own, if its store is in one.</param>
    /// <returns>The last status.</returns>
    public static Task<RunStatus> FollowAsync(IAsyncEnumerable<RunStatus> statuses, string? folder) =>
        IsLive ? LiveAsync(Noted(statuses, folder)) : PlainAsync(Noted(statuses, folder));

    public static string Line(RunStatus status) => string.Join(", ", new[]
    {
        status.MayStopEarly
            ? $"{status.Done:N0} of at most {status.Total:N0}"
            : $"{status.Done:N0} of {status.Total:N0} ({Math.Floor(100.0 * status.Done / status.Total)}%)",
        status.State == RunState.Running ? "" : status.State.ToString().ToLowerInvariant(),
        status.Rate > 0 ? status.Rate.ToString(status.Rate < 10 ? "0.##'/s'" : "#,0'/s'", null) : "",
        status is { State: RunState.Running, TimeLeft: { } left }
            ? $"{Terminal.Duration(left)} {(status.Until is { Judged: 0 } ? "to the first look" : "left")}"
            : "",
        $"{status.Failed:N0} failed",
        status.State == RunState.Running ? Wording.Printable(status.Error ?? "") : "",
        status.Slowest is var (replicate, silo, elapsed)
            ? $"replicate {replicate} has held a worker of {Wording.Printable(silo)} for {Terminal.Duration(elapsed)}"
            : "",
    }.Where(part => part.Length > 0));

    private static async IAsyncEnumerable<RunStatus> Noted(IAsyncEnumerable<RunStatus> statuses, string? folder)
    {
        await foreach (var status in statuses)
        {
            ReuseText.Refusals(status, folder).Concat(status.Notices).ToList().ForEach(Notices.SayOnce);
            RunJson.Progressed(status);
            yield return status;
        }
    }

    private static async Task<RunStatus> PlainAsync(IAsyncEnumerable<RunStatus> statuses)
    {
        var (sinceLine, lines) = (Stopwatch.StartNew(), 0);
        var toldOf = 0L;
        RunStatus? last = null;
        await foreach (var status in statuses)
        {
            if (status.Note is { } note && note != last?.Note)
            {
                Terminal.Say($"note: {Wording.Printable(note)}");
            }

            // The first sign of work is shown at once.
            var hasBegun = lines == 1 && status.Done > last?.Done;
            var hasChanged = status.State != last?.State || status.Error != last.Error;
            if (hasChanged || hasBegun || sinceLine.Elapsed >= BetweenLines)
            {
                var soFar = status is { State: RunState.Running, Headline: { } headline }
                    ? HeadlineText.Line(headline)
                    : "";
                Terminal.Say(soFar.Length > 0 ? $"{Line(status)}; {soFar}" : Line(status));
                if (status is { State: RunState.Running, Until: { Met: false } until } && until.Judged > toldOf)
                {
                    Terminal.Say(until.InWords());
                    toldOf = until.Judged;
                }

                sinceLine.Restart();
                lines++;
            }

            last = status;
        }

        return last!;
    }

    private static Task<RunStatus> LiveAsync(IAsyncEnumerable<RunStatus> statuses)
    {
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error) });
        return console.Live(Text.Empty).AutoClear(true).StartAsync(async live =>
        {
            RunStatus? last = null;
            Terminal.AboveLiveDisplay = console.WriteLine;
            try
            {
                await foreach (var status in statuses)
                {
                    live.UpdateTarget(Picture(last = status));
                }
            }
            finally
            {
                Terminal.AboveLiveDisplay = null;
            }

            return last!;
        });
    }

    private static Rows Picture(RunStatus status)
    {
        var filled = (int)Math.Min(BarWidth, BarWidth * status.Done / status.LikelyTotal);
        var bar = new Paragraph()
            .Append(new string('━', filled), new Style(Color.Green))
            .Append(new string('─', BarWidth - filled), new Style(Color.Grey))
            .Append(" " + Line(status));
        var soFar = status.Headline is { } headline ? HeadlineText.Table(headline).Prepend("") : [];
        soFar = status.Until is { } until ? soFar.Prepend(until.InWords()) : soFar;
        soFar = status.Note is { } note ? soFar.Append("").Append(Wording.Printable(note)) : soFar;
        return new([bar, .. soFar.Select(IRenderable (line) => new Text(line.Length > 0 ? line : " "))]);
    }
}
