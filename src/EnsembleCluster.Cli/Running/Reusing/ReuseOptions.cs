using System.CommandLine;

namespace EnsembleCluster.Cli.Running.Reusing;

/// <summary>What <c>run</c> and <c>submit</c> were told of results that are stored already.</summary>
/// <param name="Named">Folders for <c>run</c>, and ids for <c>submit</c>.</param>
internal sealed record ReuseRequest(IReadOnlyList<string> Named, bool RetryFailed);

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

    public ReuseRequest Read(ParseResult parsed) =>
        new([.. (parsed.GetValue(reuse) ?? []).Distinct()], parsed.GetValue(retryFailed));
}
