using EnsembleCluster.Cli.Running.Reusing;
using EnsembleCluster.Contracts;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Reports;

namespace EnsembleCluster.Cli.Running;

internal static class RunResults
{
    /// <summary>Writes what a run has so far into its folder, and prints the main result with its warnings.</summary>
    /// <param name="said">The warnings that the user has had already.</param>
    public static async Task<RunOutcome> WriteAsync(
        RunClient client,
        string id,
        Study study,
        RunFolder folder,
        IEnumerable<string> said,
        CancellationToken cancellation)
    {
        var attempt = (await client.StatusAsync(id, cancellation)).Attempt;
        using var summary = await TransferDisplay.WhileAsync(client, () => client.SummaryAsync(id, cancellation));
        var status = await client.StatusAsync(id, cancellation);
        if (status.Attempt != attempt)
        {
            throw RunId.RetriedMeanwhile(id);
        }

        if (summary.Partial && RunManifest.Read(folder.Location) is { Partial: false })
        {
            throw new BadInputException(
                $"{folder.Location} holds this study's whole results, and this run is unfinished. "
                + "Choose another folder with --out.");
        }

        if (RunManifest.Read(folder.Location) is { Partial: false } held && held.EngineVersion != status.EngineVersion)
        {
            throw new BadInputException(
                $"{folder.Location} holds this study's results from engine version {held.EngineVersion}, and these "
                + $"are from version {status.EngineVersion}. Choose another folder with --out.");
        }

        var results = client.ResultsAsync(id, summary.Replicates, cancellation);
        try
        {
            var manifest = status.ToManifest(folder.Bundle, summary.Partial);

            // The files of a run that an earlier release finished are written again as they were.
            if (status.Reused == 0 && RunManifest.Read(folder.Location) is { Partial: false, Reused: null })
            {
                manifest = manifest with { Reused = null };
            }

            await TransferDisplay.WhileAsync(
                client, () => ResultFolder.WriteAsync(folder.Location, study, summary.OpenRead, results, manifest));
        }
        catch (IOException error)
        {
            throw new IOException(
                $"The results could not be written: {error.Message.TrimEnd('.')}. "
                + "The replicates are safe in the store, so mend that and give the same command again.",
                error);
        }
        catch (InvalidDataException error)
        {
            throw new ClusterException(error.Message, error);
        }

        var extent = summary.Partial
            ? $"Partial: {summary.Replicates:N0} of {status.Total:N0} replicates"
            : Wording.Count(summary.Replicates, "replicate");
        var failed = summary.Failed == 0 ? "none" : $"{summary.Failed:N0}";
        Terminal.Print($"{extent} in {Terminal.Duration(status.Elapsed)}, {failed} failed.");
        ReuseText.Lines(status, folder.Location).ToList().ForEach(Terminal.Print);
        Terminal.Print(status.Until is { } until ? until.InWords() + "\n" : "");
        var outcome = RunOutcome.In(folder.Location, study) with { Headline = summary.Headline };
        if (outcome.Error is null)
        {
            Terminal.Print(string.Join('\n', HeadlineText.Tables(summary.Headline)) + "\n");
        }

        status.Notices.ToList().ForEach(Notices.SayOnce);
        var warnings = outcome.Verdict.Warnings.Except(said).Where(warning => warning != outcome.Error);
        HeadlineText.Warnings(warnings).ToList().ForEach(Terminal.Say);
        if (study.RunsUsersCode && summary.Failed > 0)
        {
            Terminal.Say("note: if the cause lay outside the script, --retry-failed computes the failures again.");
        }

        outcome.SayError();
        Terminal.Print($"Report: {outcome.Report}");
        return outcome;
    }
}
