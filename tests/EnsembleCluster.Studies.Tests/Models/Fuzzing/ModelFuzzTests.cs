using System.Text.RegularExpressions;

namespace EnsembleCluster.Studies.Tests.Models.Fuzzing;

public sealed partial class ModelFuzzTests
{
    private static readonly string[] Scraps =
    [
        "", " ", "\n", "\n  ", ": ", "- ", "[", "]", "{", "}", "(", ")", ",", "\"", "'", "#", "&a ", "*a", "|", "\t",
        "é", "-", " - 1", "^", " / ", " == ", " in ", "0", "1", "1e300", "-1", "1000", "n", "i", "j", "k", "t", "T",
        "B", "S0", "egg", "cod", "stage", "age", "species", "prey(i)", "\"water flea\"", "[egg]", "weather", "white()",
        "red(0)", "red(a)", "poisson(2)", "normal(0, 1)", "sum(", "()", "[]", "null", "at", "every", "when", "rate",
        "set", "file",
    ];

    [Fact]
    public void A_sound_file_is_accepted_compiles_to_the_plain_rates_and_runs()
    {
        using var trial = new ModelTrial();
        var finished = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var file = new RandomModelFile(seed);
            var (refusal, failure) = Tried(trial, file.Text, file.HasWeb);
            Assert.True(refusal is null, $"{refusal}\n{file.Text}");
            finished += failure is null ? 1 : 0;
        }

        Assert.InRange(finished, 36, 40);
    }

    [Fact]
    public void A_damaged_file_is_refused_with_its_place_or_else_compiles_and_runs()
    {
        using var trial = new ModelTrial();
        var refused = 0;
        for (var seed = 0; seed < 400; seed++)
        {
            var file = new RandomModelFile(seed);
            var text = Damaged(file.Text, new(seed));
            if (Tried(trial, text, file.HasWeb).Refusal is { } refusal)
            {
                Assert.True(Place().IsMatch(refusal), $"{refusal}\n{text}");
                refused++;
            }
        }

        Assert.InRange(refused, 200, 380);
    }

    private static string Damaged(string text, Random random)
    {
        var words = Word().Matches(text);
        Match AnyWord() => words[random.Next(words.Count)];
        string Replaced(Match word, string by) => text[..word.Index] + by + text[(word.Index + word.Length)..];
        var lines = text.Split('\n').ToList();
        var line = lines[random.Next(lines.Count)];
        switch (random.Next(6))
        {
            case 0:
                return random.Damage(text, Scraps, 4);
            case 1:
                return Replaced(AnyWord(), Scraps[random.Next(Scraps.Length)]);
            case 2 or 3:
                return Replaced(AnyWord(), AnyWord().Value);
            case 4:
                lines.Remove(line);
                return string.Join('\n', lines);
            default:
                lines.Remove(line);
                lines.Insert(random.Next(lines.Count), line);
                return string.Join('\n', lines);
        }
    }

    private static (string? Refusal, string? Failure) Tried(ModelTrial trial, string text, bool hasWeb)
    {
        try
        {
            return trial.Run(text, hasWeb, TestContext.Current.CancellationToken);
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"{error.Message} The file was:\n{text}", error);
        }
    }

    [GeneratedRegex(@"[\w.]+(\(\))?")]
    private static partial Regex Word();

    // Only a fault of a whole line has no column, and only a missing section has no line.
    [GeneratedRegex(
        @"mine\.yaml(, line \d+(, column \d+|: YAML can't be indented)"
        + "|: the (species have no rate|model has no state))")]
    private static partial Regex Place();
}
