using EnsembleCluster.Cli.Running;
using EnsembleCluster.Cli.Running.Reusing;
using EnsembleCluster.Contracts;

namespace EnsembleCluster.Cli.Cluster;

internal static class StatusText
{
    public static string State(RunStatus status) => status.State.ToString().ToLowerInvariant();

    /// <summary>A run's name is another person's text, and must not steer where its results are written.</summary>
    public static string FileName(string name) =>
        string.Concat(name.Take(60).Select(
            letter => char.IsLetterOrDigit(letter) || letter is '-' or '.' ? letter : '_'))
            .Trim('.') is { Length: > 0 } safe ? safe : "run";

    /// <param name="differences">What sets a run apart from others of its name, by id.</param>
    public static string Table(IReadOnlyList<RunStatus> runs, IReadOnlyDictionary<string, string> differences)
    {
        string[] header = ["RUN", "STATE", "DONE", "TOTAL", "FAILED", "LEFT", "SUBMITTED (UTC)"];
        var rows = runs.Select(run => new[]
        {
            run.Id, State(run), $"{run.Done:N0}", Total(run), $"{run.Failed:N0}",
            run.TimeLeft is { } left ? Terminal.Duration(left) : "-", $"{run.Submitted:yyyy-MM-dd HH:mm}",
        });
        var names = runs
            .Select(run => differences.TryGetValue(run.Id, out var own) ? $"{run.Name} ({own})" : run.Name)
            .Select(Wording.Printable)
            .Prepend("NAME");
        return runs.Count == 0
            ? "The cluster has no runs."
            : string.Join('\n', Terminal.Align([header, .. rows]).Zip(names, (row, name) => $"{row}  {name}"));
    }

    public static string Details(RunStatus status)
    {
        List<string> lines =
        [
            $"Run {status.Id}, {Wording.Printable(status.Name)} ({status.Kind}), is {State(status)}.",
            $"{ProgressDisplay.Line(status)}, after {Terminal.Duration(status.Elapsed)}.",
        ];
        if (status is { State: RunState.Failed, Error: { } error })
        {
            lines.Add(Wording.Printable(error));
        }

        if (status.Until is { } until)
        {
            lines.Add(until.InWords());
        }

        if (status.Note is { } note)
        {
            lines.Add(Wording.Printable(note));
        }

        lines.AddRange([.. ReuseText.Lines(status, folder: null), .. ReuseText.Refusals(status, folder: null)]);
        lines.AddRange(status.Notices.Select(Wording.Printable));
        if (status.Headline is { } headline)
        {
            lines.AddRange(["", .. HeadlineText.Tables(headline)]);
            lines.AddRange(headline.Warnings.Count > 0 ? ["", .. HeadlineText.Warnings(headline.Warnings)] : []);
        }

        if (status.Silos.Count > 0)
        {
            var silos = status.Silos.Select(silo =>
                new[] { silo.Name, $"{silo.Workers}", $"{silo.Replicates:N0}", $"{100 * silo.Share:0}%" });
            lines.AddRange(["", .. Terminal.Align([["Silo", "workers", "replicates", "share"], .. silos])]);
        }

        return string.Join('\n', lines);
    }

    private static string Total(RunStatus run) => $"{(run.MayStopEarly ? "≤" : "")}{run.Total:N0}";
}
