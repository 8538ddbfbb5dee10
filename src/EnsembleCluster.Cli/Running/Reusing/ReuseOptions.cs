using System.CommandLine;

namespace EnsembleCluster.Cli.Running.Reusing;

/// <summary>The options of <c>run</c> and <c>submit</c> about results that are stored already.</summary>
internal sealed class ReuseOptions
{
    private readonly Option<string[]> reuse;

    private readonly Option<bool> retryFailed = new("--retry-failed")
    {
        Description = "Compute the failed replicates again, and keep the rest.",
    };

    public ReuseOptions(Command command, string helpName, string description)
    {
        reuse = new("--reuse") { Description = $"{description} It may be given more than once.", HelpName = helpName };
        command.Add(reuse);
        command.Add(retryFailed);
    }

    /// <summary>Folders for <c>run</c>, and ids for <c>submit</c>.</summary>
    public string[] Named(ParseResult parsed) => [.. (parsed.GetValue(reuse) ?? []).Distinct()];

    public bool RetryFailed(ParseResult parsed) => parsed.GetValue(retryFailed);
}
