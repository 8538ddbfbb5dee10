using System.Globalization;

namespace EnsembleCluster.Benchmarks;

/// <summary>One command of a comparison.</summary>
internal sealed record Contender(string Console, string Study, string[] Sets);

/// <summary>Times whole commands in turns, so that the drift of the machine falls on all alike.</summary>
internal static class Turns
{
    /// <summary>The console that <c>BENCH_BASELINE</c> names, or null if it is not set.</summary>
    public static string? Baseline()
    {
        var baseline = Variable("BENCH_BASELINE") is { } named ? Path.GetFullPath(named) : null;
        return baseline is null || File.Exists(baseline)
            ? baseline
            : throw new InvalidOperationException($"BENCH_BASELINE: there is no file {baseline}.");
    }

    public static int Rounds(int usual) =>
        int.TryParse(Variable("BENCH_ROUNDS") ?? $"{usual}", CultureInfo.InvariantCulture, out var rounds) && rounds > 0
            ? rounds
            : throw new InvalidOperationException("BENCH_ROUNDS must be a whole number above 0.");

    /// <summary>The cases that <c>BENCH_CASES</c> names, or all if it is not set.</summary>
    public static TCase[] Chosen<TCase>(TCase[] all, Func<TCase, string> nameOf)
    {
        var known = all.Select(nameOf).ToArray();
        var names = Variable("BENCH_CASES")?.Split(',', StringSplitOptions.TrimEntries) ?? known;
        return names.Except(known).FirstOrDefault() is { } unknown
            ? throw new InvalidOperationException($"BENCH_CASES: {unknown} is none of {string.Join(", ", known)}.")
            : [.. all.Where(item => names.Contains(nameOf(item)))];
    }

    /// <summary>Starts each console once, since the first start builds it or reads it from the disk.</summary>
    public static void WarmUp(Bench bench, params string?[] consoles)
    {
        foreach (var console in consoles.OfType<string>())
        {
            CommandTime.Measure(bench, console, "strong-chains", ["replicates=1"]);
        }
    }

    /// <summary>Each round has a seed of its own. Without a rival, the second list is empty.</summary>
    public static (List<CommandTime> Ours, List<CommandTime> Theirs) Take(
        Bench bench, int rounds, Contender ours, Contender? rival)
    {
        List<CommandTime> mine = [], theirs = [];
        (Contender? Command, List<CommandTime> Times)[] turns = [(ours, mine), (rival, theirs)];
        for (var round = 0; round < rounds; round++)
        {
            foreach (var (command, times) in turns.Where(turn => turn.Command is not null))
            {
                string[] sets = [.. command!.Sets, $"seed={2010 + round}"];
                times.Add(CommandTime.Measure(bench, command.Console, command.Study, sets));
            }

            // Neither always goes first.
            Array.Reverse(turns);
        }

        return (mine, theirs);
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
