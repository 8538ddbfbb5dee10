using System.Text.RegularExpressions;

namespace EnsembleCluster.Studies.Scripts;

/// <summary>Finds out which versions a script would get on this machine, without calling its simulate.</summary>
internal sealed partial class InstalledSoftware(Script script, ScriptLog log)
{
    private readonly Lock gate = new();
    private readonly HashSet<string> asked = [];
    private readonly LoadedSoftware found = new();
    private IReadOnlyList<SoftwareVersion>? onLoading;

    /// <summary>Null if the versions agree.</summary>
    /// <exception cref="CannotComputeException">The script can't be loaded here.</exception>
    public string? HowItDiffersFrom(IReadOnlyList<SoftwareVersion> recorded, CancellationToken cancellation)
    {
        lock (gate)
        {
            Ask([.. recorded.Select(one => one.Name)], cancellation);
            if (recorded.Except(found.All).FirstOrDefault() is { } changed)
            {
                var here = found.All.FirstOrDefault(one => one.Name == changed.Name)?.Version ?? "none";
                return Wording.Printable(
                    $"it was computed with {changed.Name} {changed.Version}, and {Environment.MachineName} has {here}");
            }

            return onLoading!.Except(recorded).FirstOrDefault() is { } added
                ? $"the script now loads {added.Name} {added.Version}, of which that run has no record"
                : null;
        }
    }

    [GeneratedRegex(@"\A[\w.]+\z")]
    private static partial Regex PackageName();

    // A call may load a package that the script's own loading doesn't, so each recorded one is asked for by name.
    private void Ask(string[] names, CancellationToken cancellation)
    {
        IEnumerable<string> Unknown() =>
            names.Except(asked).Except(found.All.Select(one => one.Name)).Where(name => PackageName().IsMatch(name));
        if (onLoading is not null && !Unknown().Any())
        {
            return;
        }

        using var interpreter = new Interpreter(script, log, found);
        interpreter.Load(timeout: null, cancellation);
        onLoading ??= found.All;
        if (Unknown().ToList() is [_, ..] unknown)
        {
            interpreter.LoadPackages(unknown, cancellation);
            asked.UnionWith(unknown);
        }
    }
}
