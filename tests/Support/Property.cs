using CsCheck;

namespace EnsembleCluster.Testing;

/// <summary>
/// Tries a property on the same cases in every run. Use it in place of CsCheck's <c>Sample</c>, whose seed fixes only
/// the first case. Unlike <c>Sample</c> it takes no predicate: a check must assert, as what it returns is ignored.
/// </summary>
internal static class Property
{
    private const int UsualCases = 100;

    /// <summary>Multiplies the number of cases, for a deeper search than CI has time for.</summary>
    private static readonly int Depth =
        int.Parse(Environment.GetEnvironmentVariable("ENSEMBLE_TEST_DEPTH") ?? "1", null);

    public static void ForAll<T>(this Gen<T> inputs, Action<T> check, int cases = UsualCases)
    {
        var source = new PCG(stream: 1, seed: 1);
        for (var tried = 0; tried < cases * Depth; tried++)
        {
            var seed = source.ToString();
            var input = inputs.Generate(source, null, out _);
            try
            {
                check(input);
            }
            catch
            {
                // CsCheck repeats the case, and throws with the smallest failing one that it finds.
                inputs.Sample(check, seed: seed, iter: cases, threads: 1);
                throw;
            }
        }
    }

    public static void ForAll<T1, T2>(this Gen<(T1, T2)> inputs, Action<T1, T2> check, int cases = UsualCases) =>
        inputs.ForAll(input => check(input.Item1, input.Item2), cases);

    public static void ForAll<T1, T2, T3>(
        this Gen<(T1, T2, T3)> inputs, Action<T1, T2, T3> check, int cases = UsualCases) =>
        inputs.ForAll(input => check(input.Item1, input.Item2, input.Item3), cases);
}
