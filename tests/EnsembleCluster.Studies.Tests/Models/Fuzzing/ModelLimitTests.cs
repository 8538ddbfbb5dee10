namespace EnsembleCluster.Studies.Tests.Models.Fuzzing;

public sealed class ModelLimitTests
{
    private const string State = "initial: { N: 1 }\n";

    private static readonly Dictionary<string, string> Files = new()
    {
        ["100,000 characters"] = $"{State}description: {new string('a', 100_000)}",
        ["at most 500 keys"] = $"{State}events:\n{Many(300, n => $"  e{n}: {{ at: 1, set: {{ N: 1 }} }}\n")}",
        ["20,000 numbers, names and symbols"] =
            $"{State}events:\n{Many(120, n => $"  e{n}: {{ at: 1, set: {{ N: {Many(90, _ => "N+")}1 }} }}\n")}",
        ["from 1 to 1000 members"] = $"{State}sets: {{ s: [{Many(1001, n => $"m{n}, ")}] }}",
        ["a whole number from 1 to 1000"] = $"{State}parameters: {{ n: 1e9 }}\nsets: {{ s: n }}",
        ["the limit is 5,000"] = "sets: { s: 1000 }\ninitial:\n  N[a in s, b in s]: 1",
        ["the limit is 20,000,000"] =
            $"{State}sets: {{ s: 1000 }}\ndefine:\n{Many(30, n => $"  x{n}[a in s, b in s]: 1\n  x{n}[1, b]: 2\n")}",
        ["the limit is 50,000,000"] =
            $"{State}sets: {{ s: 1000 }}\nevents:\n  e:\n    at: 1\n    set:\n      N: sum(a in s, b in s, c in s, 1)",
        ["more than 6 indices"] = $"{State}sets: {{ s: 2 }}\ndefine:\n  x[a]: 1\n"
            + "  y: sum(a in s, b in s, c in s, d in s, e in s, f in s, x[a - 1])",
    };

    public static TheoryData<string> Limits => [.. Files.Keys];

    [Theory]
    [MemberData(nameof(Limits))]
    public void A_file_that_is_past_a_limit_is_refused_with_that_limit(string limit)
    {
        using var trial = new ModelTrial();

        Assert.Contains(limit, trial.Run(Files[limit], hasWeb: false, TestContext.Current.CancellationToken).Refusal);
    }

    [Fact]
    public void Each_of_hundreds_of_members_may_have_a_key_of_its_own()
    {
        using var trial = new ModelTrial();
        var file = $"sets: {{ s: [{Many(1000, n => $"m{n}, ")}] }}\ninitial:\n  N[k]: 1\n"
            + $"rates:\n  N[k]: N[k - 1] - N[k]\n{Many(200, n => $"  N[m{n}]: N[m{n + 1}] - N[m{n}]\n")}";

        Assert.Equal((null, null), trial.Run(file, hasWeb: false, TestContext.Current.CancellationToken));
    }

    private static string Many(int count, Func<int, string> part) =>
        string.Concat(Enumerable.Range(0, count).Select(part));
}
